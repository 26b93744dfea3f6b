config.title = 'A steep wave of density, carried at constant pressure'
setGasModel('air.lua')

-- The problem has no units, so the temperature is whatever gives its density.
local R = 1/FlowState:new{p=1, T=1}.rho
local function state(rho, p, velx, vely, velz) return FlowState:new{p=p, T=p/(rho*R), velx=velx, vely=vely, velz=velz} end

local square = CoonsPatch:new{p00={x=-1, y=-1}, p10={x=1, y=-1}, p11={x=1, y=1}, p01={x=-1, y=1}}
local block = FluidBlock:new{grid=StructuredGrid:new{psurface=square, niv=5, njv=5},
   initialState=function(x, y) return state(1 + 0.98*math.sin(2*math.pi*(x + y)), 20, 0.1, 0.2) end}
connectBlocks(block, west, block, east)
connectBlocks(block, south, block, north)

config{discretization='dg', polynomial_degree=5, volume_flux='shima', flux_calculator='shima', entropy_dissipation='none'}
config{max_time=5, max_step=1e6, dt_plot=0.5, dt_history=0.05}
