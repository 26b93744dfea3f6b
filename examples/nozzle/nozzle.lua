config.title = 'Air from a reservoir through a conical nozzle'
config.solver_mode = 'steady'
config.axisymmetric = true
setGasModel('air.lua')

-- REFINE, from the environment, multiplies the cells along each direction.
local refine = tonumber(os.getenv('REFINE') or 1)
assert(refine and refine > 0, 'REFINE must be a positive number, such as 2')
local function vertices(cells) return math.floor(refine*cells + 0.5) + 1 end

-- The throat is at x = 0. An arc of twice its radius joins a 30 degree contraction to a 10 degree cone.
local throat, inlet, exit = 0.01, 0.025, 0.025 -- radii
local bend, converging, diverging = 2*throat, math.rad(-30), math.rad(10)
local function onBend(slope) return {x=bend*math.sin(slope), y=throat + bend*(1 - math.cos(slope))} end
local function onCone(slope, radius) return {x=onBend(slope).x + (radius - onBend(slope).y)/math.tan(slope), y=radius} end
local corner = onCone(converging, inlet)
local wall = Polyline:new{segments={
   Line:new{p0={x=corner.x - inlet, y=inlet}, p1=corner},
   Line:new{p0=corner, p1=onBend(converging)},
   Arc:new{p0=onBend(converging), p1=onBend(diverging), centre={y=throat + bend}},
   Line:new{p0=onBend(diverging), p1=onCone(diverging, exit)}}}

-- Grid lines run straight from the axis to the wall.
function section(r, s) return {x=wall(r).x, y=s*wall(r).y} end

-- The nozzle starts at a low pressure, as a wind tunnel does.
FluidBlock:new{
   grid=StructuredGrid:new{psurface=LuaFnSurface:new{luaFnName='section'}, niv=vertices(160), njv=vertices(24)},
   initialState=FlowState:new{p=1e4, T=300},
   bcList={west=InFlowBC_FromStagnation:new{stagnationState=FlowState:new{p=1e6, T=600}},
           east=OutFlowBC_Simple:new{}, north=WallBC_WithSlip:new{group='nozzle'}}}
