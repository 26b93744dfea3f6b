-- An inviscid sphere at Mach 20, in equilibrium air
config.solver_mode = 'steady'
config.axisymmetric = true
setGasModel('gases/equilibrium-air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(20, {p=300, T=250})
local grid = grids.shockLayer{mach=20, radius=0.1, scale=1, ni=48, nj=40}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overBody(stream)}
