-- A smooth bump in a channel at Mach 0.2
config.solver_mode = 'steady'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(0.2, {p=1e5, T=300})
FluidBlock:new{grid=grids.channel(grids.gaussianBump, 96, 32), initialState=stream,
               bcList=flows.channel(flows.reservoirOf(stream), OutFlowBC_FixedP:new{p_outside=stream.p})}
