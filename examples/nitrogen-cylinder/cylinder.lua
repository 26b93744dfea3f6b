config.title = 'Dissociating nitrogen at 5 km/s over a 90 mm cylinder'
setGasModel('nitrogen.lua')
config.reacting = true
config.reactions_file = 'dissociation.lua'

local stream = FlowState:new{p=500, T=700, velx=5000, massf={N2=1}}
local evacuated = FlowState:new{p=5, T=300, massf={N2=1}}

-- The grid follows Billig's shape for a frozen shock, drawn in a little because dissociation thins the shock layer.
-- The nose is at the origin. The body (east) and the line of symmetry (south) are slip walls, which is the default.
local radius = 0.045
local layer = require('billig_patch').make_patch{Minf=stream.velx/stream.a, R=radius, xc=radius, scale=0.95}
local towardsNose = RobertsFunction:new{end0=true, end1=false, beta=1.1}
FluidBlock:new{
   grid=StructuredGrid:new{psurface=layer.patch, niv=61, njv=41, cfList={west=towardsNose, east=towardsNose}},
   initialState=evacuated,
   bcList={west=InFlowBC_Supersonic:new{flowState=stream}, north=OutFlowBC_Simple:new{}}}
setHistoryPoint{x=0, y=0}

config.dt_init = 5e-9
config.max_time = 100e-6
config.max_step = 40000
config.dt_plot = 20e-6
config.dt_history = 1e-6
