-- A cooled laminar plate at Mach 4
config.solver_mode = 'steady'
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(4, {p=1000, T=220})
local grid = grids.between{x0=0, x1=1, south=grids.level(0), north=grids.ramp(0, 18, 0.03), ni=64, nj=56, first=1/64/1000}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overWall(stream, flows.cooledWall(300))}
