config.title = 'A Mach 3 shock runs into a wave of entropy'
setGasModel('air.lua')

-- The problem has no units, so the temperature is whatever gives its density.
local R = 1/FlowState:new{p=1, T=1}.rho
local function state(rho, p, velx, vely, velz) return FlowState:new{p=p, T=p/(rho*R), velx=velx, vely=vely, velz=velz} end

local behind = state(3.857143, 10.33333, 2.629369)
local tube = CoonsPatch:new{p00={x=-5, y=0}, p10={x=5, y=0}, p11={x=5, y=1}, p01={x=-5, y=1}}
FluidBlock:new{grid=StructuredGrid:new{psurface=tube, niv=401, njv=2},
   initialState=function(x) return x < -4 and behind or state(1 + 0.2*math.sin(5*x), 1, 0) end,
   bcList={west=InFlowBC_Supersonic:new{flowState=behind}}}

config{flux_calculator='ranocha', interpolation_order=4, gasdynamic_update_scheme='tvd-rk3'}
config{max_time=1.8, max_step=1e5, dt_max=1, dt_plot=0.6, dt_history=0.05}
