-- Nitrogen dissociates on a 40° wedge at Mach 12, on unstructured quadrilaterals
config.solver_mode = 'steady'
config.reacting = true
config.reactions_file = '../cases/nitrogen-cylinder/reactions.lua'
setGasModel('gases/nitrogen.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(12, {p=1000, T=700, massf={N2=1}})
local grid = grids.between{x0=0, x1=0.1, south=grids.ramp(0, 40), north=grids.ramp(0, 52, 0.006), ni=56, nj=32}
FluidBlock:new{grid=UnstructuredGrid:new{sgrid=grid}, initialState=stream, bcDict=flows.overWall(stream)}
