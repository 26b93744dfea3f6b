config.title = "A million cells of ideal gas, for measuring memory"
setGasModel('air.gas')
local stream = FlowState:new{p=101325.0, T=300.0, velx=1000.0}
local duct = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0.1}, p11={x=1, y=1}, p01={x=0, y=1}}
FluidBlock:new{grid=StructuredGrid:new{psurface=duct, niv=1001, njv=1001}, initialState=stream,
               bcList={west=InFlowBC_Supersonic:new{flowState=stream}, east=OutFlowBC_Simple:new{}}}
config.max_step = 20
