config.title = 'Mach 6 air over a blunt cone at 5 degrees of incidence'
config.dimensions = 3
setGasModel('air.lua')

local air = FlowState:new{p=1000, T=220}
local speed, incidence = 6*air.a, math.rad(5)
local stream = FlowState:new{p=air.p, T=air.T, velx=speed*math.cos(incidence), vely=speed*math.sin(incidence)}

-- The names are those of the physical surfaces in cone.geo.
FluidBlock:new{grid=UnstructuredGrid:new{filename='cone.msh'}, initialState=stream,
               bcDict={inflow=InFlowBC_Supersonic:new{flowState=stream}, outflow=OutFlowBC_Simple:new{},
                       body=WallBC_WithSlip:new{}, symmetry=WallBC_WithSlip:new{}}}

-- The faces of tetrahedra lie across the bow shock at every angle. A dissipative flux keeps the flow behind it smooth.
config.flux_calculator = 'efm'
config.max_time = 0.15e-3
config.max_step = 20000
