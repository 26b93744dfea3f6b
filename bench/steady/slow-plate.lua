-- A laminar plate at Mach 0.2, fed by a reservoir
config.solver_mode = 'steady'
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(0.2, {p=1e5, T=300})
local L = flows.lengthAt(2e4, stream)
local function part(x0, x1, ni, bcList)
   local grid = grids.between{x0=x0, x1=x1, south=grids.level(0), north=grids.level(0.5*L), ni=ni, nj=44, first=4e-4*L}
   bcList.north = InOutFlowBC_FarField:new{flowState=stream}
   FluidBlock:new{grid=grid, initialState=stream, bcList=bcList}
end
part(-0.25*L, 0, 16, {west=flows.reservoirOf(stream)})
part(0, L, 64, {south=WallBC_NoSlip_Adiabatic:new{group='wall'}, east=OutFlowBC_FixedP:new{p_outside=stream.p}})
identifyBlockConnections()
