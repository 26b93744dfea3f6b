-- A cooled sphere at Mach 25
config.solver_mode = 'steady'
config.axisymmetric = true
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(25, {p=10, T=220})
local grid = grids.shockLayer{mach=25, radius=0.3, ni=64, nj=40, first=3e-5}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overBody(stream, flows.cooledWall(1500))}
