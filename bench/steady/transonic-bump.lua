-- A shock on a 10% bump in a channel at Mach 0.675
config.solver_mode = 'steady'
config.flux_calculator = 'roe'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(0.675, {p=1e5, T=300})
FBArray:new{grid=grids.channel(grids.arcBump(0.1), 96, 32), initialState=stream, nib=3,
            bcList=flows.channel(flows.reservoirOf(stream), OutFlowBC_FixedP:new{p_outside=stream.p})}
