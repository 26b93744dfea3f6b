-- An inviscid cylinder at Mach 25
config.solver_mode = 'steady'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(25, {p=10, T=220})
local grid = grids.shockLayer{mach=25, radius=0.5, ni=48, nj=48}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overBody(stream)}
