config.title = 'A weak blast in half-dissociated oxygen'
local _, _, gas = setGasModel('oxygen.lua')

local massf = gas:molef2massf{O2=0.5, O=0.5}
local R = 1/FlowState:new{p=1, T=1, massf=massf}.rho
local still = FlowState:new{p=101325, T=101325/(0.341388*R), massf=massf}
local function blast(x, y)
   if x*x + y*y > 0.25 then return still end
   local angle = math.atan(y, x)
   return FlowState:new{p=126149.6, T=126149.6/(0.399117*R), velx=102.5*math.cos(angle), vely=102.5*math.sin(angle), massf=massf}
end

local square = CoonsPatch:new{p00={x=-2, y=-2}, p10={x=2, y=-2}, p11={x=2, y=2}, p01={x=-2, y=2}}
local block = FluidBlock:new{grid=StructuredGrid:new{psurface=square, niv=33, njv=33}, initialState=blast}
connectBlocks(block, west, block, east)
connectBlocks(block, south, block, north)

config{discretization='dg', polynomial_degree=3, flux_calculator='oblapenko', entropy_dissipation='none'}
config{max_time=1.96e-3, max_step=1e5, dt_plot=4.9e-4, dt_history=2e-5}
