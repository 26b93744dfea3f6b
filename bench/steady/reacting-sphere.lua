-- A cooled sphere at Mach 15, in five-species air that reacts and diffuses
config.solver_mode = 'steady'
config.axisymmetric = true
config.viscous = true
config.mass_diffusion_model = 'ficks_first_law'
config.diffusion_coefficient_type = 'binary_diffusion'
config.reacting = true
config.reactions_file = 'gases/hot-air-reactions.lua'
setGasModel('gases/hot-air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(15, {p=100, T=260, massf={N2=0.767, O2=0.233}})
local grid = grids.shockLayer{mach=15, radius=0.05, scale=1.2, ni=56, nj=32, first=5e-6}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overBody(stream, flows.cooledWall(1000))}
