config.title = 'The inside of a Mach 2 shock'
config.viscous = true
setGasModel('gas.lua')

-- The shock starts as a smooth step between the Rankine–Hugoniot states, and finds its own thickness.
local air = FlowState:new{p=1000, T=300}
local function at(speed) -- The gas that has the stream's fluxes of mass and enthalpy, at this speed.
   local T = air.T*(1 + 0.2*(4 - (speed/air.a)^2))
   return FlowState:new{p=air.p*(2*air.a/speed)*(T/air.T), T=T, velx=speed}
end
local ahead, behind = at(2*air.a), at(0.75*air.a)

local tube = CoonsPatch:new{p00={x=-8e-5, y=0}, p10={x=8e-5, y=0}, p11={x=8e-5, y=1e-3}, p01={x=-8e-5, y=1e-3}}
FluidBlock:new{grid=StructuredGrid:new{psurface=tube, niv=17, njv=2},
   initialState=function(x) return at(air.a*(0.75 + 1.25/(1 + math.exp(x/8e-6)))) end,
   bcList={west=InFlowBC_Supersonic:new{flowState=ahead}, east=InOutFlowBC_FarField:new{flowState=behind}}}

config{discretization='dg', polynomial_degree=4, flux_calculator='ranocha'}
config{max_time=1e-6, max_step=1e6, dt_plot=2.5e-7, dt_history=2e-8}
