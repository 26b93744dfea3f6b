-- Dissociating nitrogen over a cylinder at Mach 9.3
config.solver_mode = 'steady'
config.reacting = true
config.reactions_file = '../cases/nitrogen-cylinder/reactions.lua'
setGasModel('gases/nitrogen.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(9.3, {p=500, T=700, massf={N2=1}})
local grid = grids.shockLayer{mach=9.3, radius=0.045, scale=1.2, ni=48, nj=40}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overBody(stream)}
