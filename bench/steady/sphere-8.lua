-- A cooled sphere at Mach 8
config.solver_mode = 'steady'
config.axisymmetric = true
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(8, {p=500, T=100})
local grid = grids.shockLayer{mach=8, radius=0.02, ni=64, nj=40, first=2e-6}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overBody(stream, flows.cooledWall(300))}
