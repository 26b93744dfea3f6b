config.title = 'The Kelvin–Helmholtz instability'
setGasModel('air.lua')

-- The problem has no units, so the temperature is whatever gives its density.
local R = 1/FlowState:new{p=1, T=1}.rho
local function state(rho, p, velx, vely, velz) return FlowState:new{p=p, T=p/(rho*R), velx=velx, vely=vely, velz=velz} end

local function layers(x, y)
   local function tanh(z) return 1 - 2/(math.exp(2*z) + 1) end
   local band = tanh(15*y + 7.5) - tanh(15*y - 7.5)
   return state(0.5 + 0.75*band, 1, 0.5*(band - 1), 0.1*math.sin(2*math.pi*x))
end

local square = CoonsPatch:new{p00={x=-1, y=-1}, p10={x=1, y=-1}, p11={x=1, y=1}, p01={x=-1, y=1}}
local block = FluidBlock:new{grid=StructuredGrid:new{psurface=square, niv=17, njv=17}, initialState=layers}
connectBlocks(block, west, block, east)
connectBlocks(block, south, block, north)

config{discretization='dg', polynomial_degree=5, dg_nodes='gauss', flux_calculator='rusanov'}
config{max_time=3, max_step=1e6, dt_init=1, dt_max=1, dt_plot=0.5, dt_history=0.05}
