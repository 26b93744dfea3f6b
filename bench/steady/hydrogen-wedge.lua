-- Hydrogen and air ignite behind the shock on a 20° wedge at Mach 4.9
config.solver_mode = 'steady'
config.reacting = true
config.reactions_file = '../cases/hydrogen-ramp/reactions.lua'
setGasModel('gases/hydrogen.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(4.9, {p=20e3, T=700, massf={H2=0.0285, O2=0.2264, N2=0.7451}})
local grid = grids.between{x0=0, x1=0.08, south=grids.ramp(0, 20), north=grids.ramp(0, 38, 0.01), ni=64, nj=32}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overWall(stream)}
