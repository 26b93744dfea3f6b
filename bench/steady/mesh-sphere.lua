-- An inviscid sphere at Mach 8, on unstructured quadrilaterals
config.solver_mode = 'steady'
config.axisymmetric = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(8, {p=1000, T=220})
local grid = grids.shockLayer{mach=8, radius=0.05, ni=40, nj=48}
FluidBlock:new{grid=UnstructuredGrid:new{sgrid=grid}, initialState=stream, bcDict=flows.overBody(stream)}
