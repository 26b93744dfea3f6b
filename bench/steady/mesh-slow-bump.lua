-- A smooth bump in a channel at Mach 0.5, on triangles
config.solver_mode = 'steady'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')
local meshes = dofile('modules/meshes.lua')

local stream = flows.stream(0.5, {p=1e5, T=300})
FluidBlock:new{grid=meshes.triangles(grids.channel(grids.gaussianBump, 72, 24)), initialState=stream,
               bcDict=flows.channel(flows.reservoirOf(stream), OutFlowBC_FixedP:new{p_outside=stream.p})}
