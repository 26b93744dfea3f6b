-- A cooled cylinder at Mach 5, on quadrilaterals with triangles over the shoulder
config.solver_mode = 'steady'
config.viscous = true
config.flux_calculator = 'hanel'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')
local meshes = dofile('modules/meshes.lua')

local stream = flows.stream(5, {p=500, T=150})
local grid = grids.shockLayer{mach=5, radius=0.02, ni=52, nj=48, first=4e-6}
FluidBlock:new{grid=meshes.triangles(grid, function(i, j) return i >= 26 or j < 24 end), initialState=stream,
               bcDict=flows.overBody(stream, flows.cooledWall(300))}
