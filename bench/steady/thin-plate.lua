-- An adiabatic laminar plate at Mach 6, with very thin cells
config.solver_mode = 'steady'
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(6, {p=500, T=220})
local grid = grids.between{x0=0, x1=1, south=grids.level(0), north=grids.ramp(0, 13, 0.03), ni=64, nj=72, first=1/64/10000}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overWall(stream, WallBC_NoSlip_Adiabatic:new{group='wall'})}
