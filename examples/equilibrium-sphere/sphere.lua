config.title = 'Air in equilibrium at 4.68 km/s over a sphere'
config.axisymmetric = true
setGasModel('air.lua')

local radius, speed = 31.8e-3, 4680
local stream = FlowState:new{p=20e3, T=296, velx=speed}

-- The nose is at the origin. The grid is drawn well inside Billig's shape, which is for a gas that does not dissociate.
local layer = require('billig_patch').make_patch{Minf=speed/stream.a, R=radius, xc=radius, scale=0.8}
FluidBlock:new{
   grid=StructuredGrid:new{psurface=layer.patch, niv=41, njv=41},
   initialState=FlowState:new{p=stream.p, T=stream.T},
   bcList={west=InFlowBC_Supersonic:new{flowState=stream}, north=OutFlowBC_Simple:new{}}}

config.dt_init = 1e-9
config.max_time = 8*radius/speed
config.max_step = 100000
config.dt_plot = config.max_time/4
