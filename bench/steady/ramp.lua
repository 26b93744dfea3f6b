-- Laminar separation ahead of a 15° ramp at Mach 5
config.solver_mode = 'steady'
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(5, {p=400, T=80})
local L = flows.lengthAt(6e4, stream)
local grid = grids.between{x0=0, x1=2*L, south=grids.ramp(L, 15), north=grids.ramp(0, 17, 0.06*L), ni=112, nj=56,
                           first=3e-4*L}
FBArray:new{grid=grid, initialState=stream, bcList=flows.overWall(stream, flows.cooledWall(290)), nib=2}
