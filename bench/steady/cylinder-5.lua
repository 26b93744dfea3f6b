-- An inviscid cylinder at Mach 5
config.solver_mode = 'steady'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(5, {p=1000, T=220})
local grid = grids.shockLayer{mach=5, radius=0.05, ni=48, nj=48}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overBody(stream)}
