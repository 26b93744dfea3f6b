-- Redlich–Kwong carbon dioxide from 20 MPa to Mach 1.8 in a plane nozzle
config.solver_mode = 'steady'
setGasModel('gases/dense-carbon-dioxide.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local reservoir = InFlowBC_FromStagnation:new{stagnationState=FlowState:new{p=20e6, T=500}}
FluidBlock:new{grid=grids.nozzle(1.6, 96, 16), initialState=FlowState:new{p=2e6, T=400},
               bcList=flows.channel(reservoir, OutFlowBC_Simple:new{})}
