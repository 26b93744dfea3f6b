-- Air at 4.68 km/s over a sphere, as an ideal gas or, with EQUILIBRIUM=1, at equilibrium.
config.axisymmetric = true
setGasModel(os.getenv('EQUILIBRIUM') == '1' and 'equilibrium-air.lua' or 'air.gas')

local stream = FlowState:new{p=20e3, T=296, velx=4680}
local patch = require('billig_patch').make_patch{Minf=stream.velx/stream.a, R=0.0318, scale=1.1}.patch
FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=121, njv=121}, initialState=FlowState:new{p=20e3, T=296},
               bcList={west=InFlowBC_Supersonic:new{flowState=stream}, north=OutFlowBC_Simple:new{}}}
config.dt_init = 1e-9
config.max_time = 8e-6
config.max_step = 100000
