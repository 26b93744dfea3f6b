-- A laminar 6° ramp at Mach 3, on thin prisms
config.solver_mode = 'steady'
config.dimensions = 3
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')
local meshes = dofile('modules/meshes.lua')

local stream = flows.stream(3, {p=500, T=150})
local L = flows.lengthAt(3e4, stream)
local plane = grids.between{x0=0, x1=2*L, south=grids.ramp(L, 6), north=grids.ramp(0, 24, 0.1*L), ni=32, nj=36, first=1e-3*L}
local grid = grids.swept(plane, 3, function(p, t) return {x=p.x, y=p.y, z=0.2*L*t} end)
local bcDict = flows.overWall(stream, flows.cooledWall(300))
bcDict.bottom, bcDict.top = WallBC_WithSlip:new{}, WallBC_WithSlip:new{}
FluidBlock:new{grid=meshes.prisms(grid), initialState=stream, bcDict=bcDict}
