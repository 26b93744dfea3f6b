config.title = "Mach 3 air over a forward-facing step, on triangles"
setGasModel('air.gas')
local probe = FlowState:new{p=101325.0, T=300.0}
local inflow = FlowState:new{p=101325.0, T=300.0, velx=3*probe.a}

-- The benchmark writes the mesh.
FluidBlock:new{grid=UnstructuredGrid:new{filename='step.su2', fmt='su2text'}, initialState=inflow,
               bcDict={inflow=InFlowBC_Supersonic:new{flowState=inflow}, outflow=OutFlowBC_Simple:new{},
                       wall=WallBC_WithSlip:new{}}}

config.max_time = 5.0e-3
config.max_step = 100000
config.dt_init = 1.0e-6
config.dt_plot = config.max_time
