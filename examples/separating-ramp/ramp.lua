config.title = 'Laminar separation ahead of a 15 degree ramp at Mach 5'
config.solver_mode = 'steady'
config.viscous = true
setGasModel('air.lua')

-- REFINE, from the environment, multiplies the cells along each direction.
local refine = tonumber(os.getenv('REFINE') or 1)
assert(refine and refine > 0, 'REFINE must be a positive number, such as 2')
local function vertices(cells) return math.floor(refine*cells + 0.5) + 1 end

local air = FlowState:new{p=400, T=80}
local stream = FlowState:new{p=air.p, T=air.T, velx=5*air.a}
local inflow = InFlowBC_Supersonic:new{flowState=stream}

-- The leading edge is at the origin. The top edge slopes, to stay outside the shocks.
local length, angle = 0.025, math.rad(15)
local floor = {{x=0, y=0}, {x=length, y=0}, {x=2*length, y=length*math.tan(angle)}}
local function above(point) return {x=point.x, y=0.06*length + 0.3*point.x} end

local toWall = RobertsFunction:new{end0=true, end1=false, beta=1.02}
for n, group in ipairs{'plate', 'ramp'} do
   local patch = CoonsPatch:new{p00=floor[n], p10=floor[n + 1], p11=above(floor[n + 1]), p01=above(floor[n])}
   local grid = StructuredGrid:new{psurface=patch, niv=vertices(64), njv=vertices(56), cfList={west=toWall, east=toWall}}
   FluidBlock:new{grid=grid, initialState=stream,
                  bcList={north=inflow, south=WallBC_NoSlip_FixedT:new{Twall=290, group=group}}}
end
fluidBlocks[1].bcList.west = inflow
fluidBlocks[2].bcList.east = OutFlowBC_Simple:new{}
identifyBlockConnections()
