config.title = 'Two streams draw apart'
setGasModel('air.lua')

-- The problem has no units, so the temperature is whatever gives its density.
local R = 1/FlowState:new{p=1, T=1}.rho
local function state(rho, p, velx, vely, velz) return FlowState:new{p=p, T=p/(rho*R), velx=velx, vely=vely, velz=velz} end

local tube = CoonsPatch:new{p00={x=-0.5, y=0}, p10={x=0.5, y=0}, p11={x=0.5, y=1}, p01={x=-0.5, y=1}}
FluidBlock:new{grid=StructuredGrid:new{psurface=tube, niv=101, njv=2},
   initialState=function(x) return state(1, 2, x < 0 and -0.4 or 0.4) end,
   bcList={west=OutFlowBC_Simple:new{}, east=OutFlowBC_Simple:new{}}}

config{flux_calculator='ismail_roe', entropy_dissipation='none', gasdynamic_update_scheme='entropy-conservative'}
config{max_time=0.18, max_step=1e4, dt_plot=0.06, dt_history=0.005}
