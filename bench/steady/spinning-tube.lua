-- A laminar layer on a spinning tube at Mach 2, in a sector with a rotated join
config.solver_mode = 'steady'
config.dimensions = 3
config.viscous = true
setGasModel('gases/air.lua')
local flows = dofile('modules/flows.lua')
local grids = dofile('modules/grids.lua')

local stream = flows.stream(2, {p=500, T=220})
local radius, sector = 0.05, math.rad(20)
local plane = grids.between{x0=0, x1=0.2, south=grids.level(radius), north=grids.ramp(0, 34, radius + 0.01), ni=32, nj=36,
                            first=1e-4}
local grid = grids.swept(plane, 4, function(p, t) return {x=p.x, y=p.y*math.cos(sector*t), z=p.y*math.sin(sector*t)} end)
local wall = WallBC_RotatingSurface_FixedT:new{r_omega={x=2000}, centre={x=0}, Twall=300, group='wall'}
local block = FluidBlock:new{grid=grid, initialState=stream, bcList=flows.overWall(stream, wall)}
connectBlocks(block, top, block, bottom, 0)
