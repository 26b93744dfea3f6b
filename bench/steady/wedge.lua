-- A 15° wedge at Mach 3, in an array of six blocks
config.solver_mode = 'steady'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(3, {p=1e4, T=250})
local grid = grids.between{x0=-0.2, x1=1, south=grids.ramp(0, 15), north=grids.level(0.9), ni=72, nj=48}
FBArray:new{grid=grid, initialState=stream, bcList=flows.overWall(stream), nib=3, njb=2}
