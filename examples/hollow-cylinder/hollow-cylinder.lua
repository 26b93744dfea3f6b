config.title = 'A Mach 2 laminar boundary layer along a hollow cylinder'
config.axisymmetric = true
config.viscous = true
setGasModel('air.lua')

local cells = 50 -- along each side
local radius = 0.005
local stream = FlowState:new{p=257, T=222, velx=597.3}
local inflow = InFlowBC_Supersonic:new{flowState=stream}

-- The top edge slopes, to stay outside the weak shock from the leading edge.
local outline = CoonsPatch:new{p00={x=0, y=radius}, p10={x=1, y=radius}, p11={x=1, y=0.7}, p01={x=0, y=0.06}}
local function towardsStart(beta) return RobertsFunction:new{end0=true, beta=beta} end
local clustering = {south=towardsStart(1.1), north=towardsStart(1.1), west=towardsStart(1.05), east=towardsStart(1.004)}
FluidBlock:new{grid=StructuredGrid:new{psurface=outline, niv=cells + 1, njv=cells + 1, cfList=clustering},
               initialState=stream,
               bcList={west=inflow, north=inflow, east=OutFlowBC_Simple:new{},
                       south=WallBC_NoSlip_FixedT:new{Twall=222, group='cylinder'}}}
setHistoryPoint{x=0.916, y=radius + 0.005}

config.max_time = 8e-3
config.max_step = 1000000
config.dt_plot = 2e-3
config.dt_history = 50e-6
