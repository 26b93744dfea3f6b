-- The wake of a cylinder at Mach 0.2 and a Reynolds number of 30, on an O-grid
config.solver_mode = 'steady'
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')

local stream = flows.stream(0.2, {p=100, T=300})
local radius = 0.5*flows.lengthAt(30, stream)
function ring(r, s)
   local distance, angle = radius*40^r, 2*math.pi*s
   return {x=distance*math.cos(angle), y=distance*math.sin(angle)}
end
local block = FluidBlock:new{
   grid=StructuredGrid:new{psurface=LuaFnSurface:new{luaFnName='ring'}, niv=49, njv=65}, initialState=stream,
   bcList={west=WallBC_NoSlip_Adiabatic:new{group='wall'}, east=InOutFlowBC_FarField:new{flowState=stream}}}
connectBlocks(block, north, block, south)
