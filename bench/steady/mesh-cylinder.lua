-- An inviscid cylinder at Mach 15, on triangles
config.solver_mode = 'steady'
config.flux_calculator = 'efm'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')
local meshes = dofile('modules/meshes.lua')

local stream = flows.stream(15, {p=100, T=220})
local grid = grids.shockLayer{mach=15, radius=0.05, ni=28, nj=64}
FluidBlock:new{grid=meshes.triangles(grid), initialState=stream, bcDict=flows.overBody(stream)}
