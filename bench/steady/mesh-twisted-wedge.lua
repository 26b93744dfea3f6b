-- A wedge of varying angle between side walls at Mach 2.5, on tetrahedra
config.solver_mode = 'steady'
config.dimensions = 3
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')
local meshes = dofile('modules/meshes.lua')

local stream = flows.stream(2.5, {p=1e4, T=250})
local plane = grids.between{x0=-0.2, x1=1, south=grids.level(0), north=grids.level(0.9), ni=18, nj=12}
local grid = grids.swept(plane, 6, function(p, t)
   return {x=p.x, y=p.y + (1 - p.y/0.9)*grids.ramp(0, 8 + 6*t)(p.x), z=0.45*t}
end)
local bcDict = flows.overWall(stream)
bcDict.bottom, bcDict.top = WallBC_WithSlip:new{}, WallBC_WithSlip:new{}
FluidBlock:new{grid=meshes.tetrahedra(grid), initialState=stream, bcDict=bcDict}
