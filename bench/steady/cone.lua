-- A 20° cone at Mach 1.5
config.solver_mode = 'steady'
config.axisymmetric = true
config.flux_calculator = 'ausmdv'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(1.5, {p=1e5, T=300})
local grid = grids.between{x0=-0.2, x1=1, south=grids.ramp(0, 20), north=grids.level(1.5), ni=60, nj=60}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overWall(stream)}
