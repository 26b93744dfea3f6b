-- An oblique shock separates a laminar boundary layer at Mach 2.15
config.solver_mode = 'steady'
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local mach, beta = 2.15, math.rad(30.8)
local stream = flows.stream(mach, {p=1000, T=150})
local L = flows.lengthAt(1e5, stream) -- from the leading edge to where the shock is aimed
local theta, speed = idealgasflow.theta_obl(mach, beta), stream.velx*idealgasflow.V2_V1_obl(mach, beta)
local shocked = FlowState:new{p=stream.p*idealgasflow.p2_p1_obl(mach, beta), T=stream.T*idealgasflow.T2_T1_obl(mach, beta),
                              velx=speed*math.cos(theta), vely=-speed*math.sin(theta)}

local grid = grids.between{x0=0, x1=1.8*L, south=grids.level(0), north=grids.level(L*math.tan(beta)), ni=100, nj=64,
                           first=3e-4*L}
local bcList = flows.overWall(stream, WallBC_NoSlip_Adiabatic:new{group='wall'})
bcList.north = InFlowBC_Supersonic:new{flowState=shocked}
FluidBlock:new{grid=grid, initialState=stream, bcList=bcList}
