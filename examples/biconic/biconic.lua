config.title = 'Mach 6 air over a blunt biconic at 10 degrees of incidence'
config.solver_mode = 'steady'
config.dimensions = 3
setGasModel('air.lua')

local air = FlowState:new{p=1000, T=220}
local speed, incidence = 6*air.a, math.rad(10)
local stream = FlowState:new{p=air.p, T=air.T, velx=speed*math.cos(incidence), vely=speed*math.sin(incidence)}

-- The names are those of the physical surfaces in biconic.geo. Each is also a group for loads.
FluidBlock:new{grid=UnstructuredGrid:new{filename='biconic.msh'}, initialState=stream,
               bcDict={inflow=InFlowBC_Supersonic:new{flowState=stream}, outflow=OutFlowBC_Simple:new{},
                       fore=WallBC_WithSlip:new{}, aft=WallBC_WithSlip:new{}, symmetry=WallBC_WithSlip:new{}}}

-- Half of the base's area, for half of the body. Lift, drag and pitching moment then have the whole body's coefficients.
config.reference_area = 0.5*math.pi*0.0286^2
config.reference_length = 0.08
