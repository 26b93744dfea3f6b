-- An inviscid sphere at Mach 15, in frozen, thermally perfect air
config.solver_mode = 'steady'
config.axisymmetric = true
config.flux_calculator = 'adaptive_efm_ausmdv'
setGasModel('gases/hot-air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(15, {p=100, T=250, massf={N2=0.767, O2=0.233}})
local grid = grids.shockLayer{mach=15, radius=0.1, ni=40, nj=48}
FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overBody(stream)}
