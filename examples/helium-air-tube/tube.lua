config.title = 'A shock tube in which helium drives air'
setGasModel('helium-air.lua')

local driver = FlowState:new{p=100e3, T=348.3, massf={He=1}}
local driven = FlowState:new{p=10e3, T=278.7, massf={air=1}}

-- Every face that is not joined to another is a slip wall.
local function section(from, to, gas)
   local outline = CoonsPatch:new{p00={x=from, y=0}, p10={x=to, y=0}, p11={x=to, y=0.1}, p01={x=from, y=0.1}}
   return FluidBlock:new{grid=StructuredGrid:new{psurface=outline, niv=51, njv=3}, initialState=gas}
end
connectBlocks(section(0, 0.5, driver), east, section(0.5, 1, driven), west)

config.dt_init = 1e-6
config.max_time = 0.4e-3
config.max_step = 1000
config.dt_plot = 0.1e-3
