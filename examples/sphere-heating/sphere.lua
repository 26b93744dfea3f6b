config.title = 'Heating of a cooled sphere at Mach 8'
config.solver_mode = 'steady'
config.axisymmetric = true
config.viscous = true
setGasModel('air.lua')

-- REFINE, from the environment, multiplies the cells along each direction.
local refine = tonumber(os.getenv('REFINE') or 1)
assert(refine and refine > 0, 'REFINE must be a positive number, such as 2')
local function vertices(cells) return math.floor(refine*cells + 0.5) + 1 end

local given = dofile('conditions.lua')
local stream = FlowState:new{p=given.p, T=given.T, velx=given.speed}

-- The sphere is about the origin. Grid lines follow the bow shock, whose distance from the wall was fitted to a first
-- run. A shock that steps from one row of cells to the next sheds vorticity, which spoils the heat flux at the nose.
local function standoff(angle) return 0.14*math.exp(0.6*angle^2) end -- in radii
function shockLayer(r, s)
   local angle = s*math.pi/2
   local distance = given.radius*(1 + 1.3*standoff(angle)*(1 - r))
   return {x=-distance*math.cos(angle), y=distance*math.sin(angle)}
end
local patch = LuaFnSurface:new{luaFnName='shockLayer'}

-- Every grid has the same stretching, so refinement shrinks all cells alike.
local toWall = RobertsFunction:new{end0=false, end1=true, beta=1.01}
FluidBlock:new{
   grid=StructuredGrid:new{psurface=patch, niv=vertices(32), njv=vertices(16), cfList={south=toWall, north=toWall}},
   initialState=stream,
   bcList={west=InFlowBC_Supersonic:new{flowState=stream}, north=OutFlowBC_Simple:new{},
           east=WallBC_NoSlip_FixedT:new{Twall=given.Twall, group='sphere'}}}
