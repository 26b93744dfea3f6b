-- A cooled cylinder at Mach 15
config.solver_mode = 'steady'
config.viscous = true
config.flux_calculator = 'hanel'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(15, {p=20, T=60})
local grid = grids.shockLayer{mach=15, radius=0.038, ni=72, nj=40, first=4e-6}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overBody(stream, flows.cooledWall(300))}
