-- The nitrogen reactor of Gollan and Jacobs (2020), as a closed box of gas at rest.
setGasModel('nitrogen.gas')
config{reacting=true, reactions_file='nitrogen.chem', max_time=300e-6, max_step=10, dt_init=1e-6, dt_max=1e-6}
config{write_loads=true, dt_loads=8e-6, boundary_groups_for_loads='floor'}
local square = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=1}, p01={x=0, y=1}}
FluidBlock:new{grid=StructuredGrid:new{psurface=square, niv=4, njv=3},
   initialState=FlowState:new{p=1e5, T=4000, massf={N2=0.8, N=0.2}}, bcList={south=WallBC_WithSlip:new{group='floor'}}}
setHistoryPoint{x=0.1, y=0.1}
