-- A cooled laminar plate at Mach 4, on thin quadrilaterals under triangles
config.solver_mode = 'steady'
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')
local meshes = dofile('modules/meshes.lua')

local stream = flows.stream(4, {p=1000, T=220})
local grid = grids.between{x0=0, x1=1, south=grids.level(0), north=grids.ramp(0, 12, 0.15), ni=64, nj=64, first=1/64/10000}
FluidBlock:new{grid=meshes.triangles(grid, function(_, j) return j < 46 end), initialState=stream,
               bcDict=flows.overWall(stream, flows.cooledWall(300))}
