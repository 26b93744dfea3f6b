config.title = 'A warm bubble rising in still air'
setGasModel('air.lua')

local g, p0, T0 = 9.81, 100e3, 300
local ground = FlowState:new{p=p0, T=T0}
local R = p0/(ground.rho*T0)
local Cp = 3.5*R

config.gravity = {y=-g}
config.passive_scalars = {'smoke'}

-- The air is neutral: its potential temperature is T0 at every height. The bubble's is up to 2 K higher.
local function atmosphere(x, y)
   local r = math.sqrt(x^2 + (y - 300)^2)/200
   local smoke = r < 1 and math.cos(0.5*math.pi*r)^2 or 0
   local exner = 1 - g*y/(Cp*T0)
   return FlowState:new{p=p0*exner^(Cp/R), T=(T0 + 2*smoke)*exner, scalars={smoke=smoke}}
end

-- The west side is a plane of symmetry, and the others are slip walls.
local box = CoonsPatch:new{p00={x=0, y=0}, p10={x=500, y=0}, p11={x=500, y=1000}, p01={x=0, y=1000}}
FluidBlock:new{grid=StructuredGrid:new{psurface=box, niv=11, njv=21}, initialState=atmosphere}
setHistoryPoint{x=10, y=600}

config{discretization='dg', polynomial_degree=4, flux_calculator='ranocha'}
config{max_time=300, max_step=1e6, dt_init=1e-3, dt_max=1, dt_plot=50, dt_history=2}
