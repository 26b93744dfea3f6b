config.title = 'Mach 5 air into a two-ramp inlet'
setGasModel('air.lua')

local air = FlowState:new{p=2500, T=220}
local stream = FlowState:new{p=air.p, T=air.T, velx=5*air.a}

-- The names are those of the physical curves in inlet.geo.
FluidBlock:new{grid=UnstructuredGrid:new{filename='inlet.msh', scale=0.001}, initialState=stream,
               bcDict={inflow=InFlowBC_Supersonic:new{flowState=stream}, outflow=OutFlowBC_Simple:new{},
                       ramps=WallBC_WithSlip:new{}, cowl=WallBC_WithSlip:new{}}}

config.max_time = 0.8e-3
config.max_step = 10000
config.dt_plot = 0.2e-3
