-- Shocks from a 4% bump in a channel at Mach 1.65, on triangles
config.solver_mode = 'steady'
config.unstructured_limiter = 'barth'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')
local meshes = dofile('modules/meshes.lua')

local stream = flows.stream(1.65, {p=1e5, T=300})
FluidBlock:new{grid=meshes.triangles(grids.channel(grids.arcBump(0.04), 84, 28)), initialState=stream,
               bcDict=flows.channel(InFlowBC_Supersonic:new{flowState=stream}, OutFlowBC_Simple:new{})}
