-- A shock at Mach 2.5 meets a porous floor, which is a Lua boundary
config.solver_mode = 'steady'
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(2.5, {p=10e3, T=250})
local grid = grids.between{x0=-0.2, x1=2.2, south=grids.level(0), north=grids.ramp(0, -6, 0.8), ni=72, nj=28}
local bcList = flows.channel(InFlowBC_Supersonic:new{flowState=stream}, OutFlowBC_Simple:new{})
bcList.south = UserDefinedBC:new{fileName='modules/porous-wall.lua'}
FluidBlock:new{grid=grid, initialState=stream, bcList=bcList}
