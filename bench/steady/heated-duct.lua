-- A hot spot in a duct at Mach 2, which is a Lua source
config.solver_mode = 'steady'
config.udf_source_terms = true
config.udf_source_terms_file = 'modules/heater.lua'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(2, {p=1e4, T=300})
FluidBlock:new{grid=grids.channel(grids.level(0), 66, 24), initialState=stream,
               bcList=flows.channel(InFlowBC_Supersonic:new{flowState=stream}, OutFlowBC_Simple:new{})}
