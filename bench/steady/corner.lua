-- The corner between two 10° wedges at Mach 3
config.solver_mode = 'steady'
config.dimensions = 3
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(3, {p=1e4, T=250})
local wedge = grids.ramp(0, 10)
local plane = grids.between{x0=-0.1, x1=1, south=wedge, north=grids.level(0.8), ni=22, nj=18}
local grid = grids.swept(plane, 18, function(p, t) return {x=p.x, y=p.y, z=(1 - t)*wedge(p.x) + 0.8*t} end)
local wall = WallBC_WithSlip:new{group='wall'}
FluidBlock:new{grid=grid, initialState=stream,
               bcList={west=InFlowBC_Supersonic:new{flowState=stream}, east=OutFlowBC_Simple:new{}, south=wall, bottom=wall}}
