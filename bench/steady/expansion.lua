-- An expansion round a 25° corner at Mach 2.5
config.solver_mode = 'steady'
config.flux_calculator = 'hllc'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(2.5, {p=1e5, T=500})
local grid = grids.between{x0=-0.2, x1=1, south=grids.ramp(0, -25), north=grids.level(0.6), ni=60, nj=48}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overWall(stream)}
