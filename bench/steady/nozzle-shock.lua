-- A plane nozzle with a normal shock at Mach 1.6, started at rest
config.solver_mode = 'steady'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local reservoir = InFlowBC_FromStagnation:new{stagnationState=FlowState:new{p=1e5, T=300}}
FluidBlock:new{grid=grids.nozzle(1.7, 120, 16), initialState=FlowState:new{p=78e3, T=300},
               bcList=flows.channel(reservoir, OutFlowBC_FixedP:new{p_outside=78e3})}
