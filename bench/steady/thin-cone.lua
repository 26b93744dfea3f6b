-- A cooled laminar 7° cone at Mach 10, with very thin cells
config.solver_mode = 'steady'
config.axisymmetric = true
config.viscous = true
config.flux_calculator = 'ldfss2'
config.extrema_clipping = false
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(10, {p=600, T=55})
local grid = grids.between{x0=0, x1=0.5, south=grids.ramp(0, 7), north=grids.ramp(0, 11, 0.004), ni=60, nj=72,
                           first=0.5/60/10000}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overWall(stream, flows.cooledWall(300))}
