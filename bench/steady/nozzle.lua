-- A round nozzle from a reservoir to Mach 3, started at rest
config.solver_mode = 'steady'
config.axisymmetric = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local reservoir = InFlowBC_FromStagnation:new{stagnationState=FlowState:new{p=1e6, T=600}}
FluidBlock:new{grid=grids.nozzle(2.3, 120, 24), initialState=FlowState:new{p=1e4, T=300},
               bcList=flows.channel(reservoir, OutFlowBC_Simple:new{})}
