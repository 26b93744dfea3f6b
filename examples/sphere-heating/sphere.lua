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

-- The sphere is about the origin, and the outer edge lies just beyond the bow shock.
local R = given.radius
local body = Arc:new{p0={x=-R}, p1={y=R}, centre={x=0}}
local outer = Bezier:new{points={{x=-1.25*R}, {x=-1.25*R, y=0.7*R}, {x=-0.75*R, y=1.4*R}, {y=1.95*R}}}
local patch = RuledSurface:new{edge0=outer, edge1=body, ruled_direction='r'}

-- Every grid has the same stretching, so refinement shrinks all cells alike.
local toWall = RobertsFunction:new{end0=false, end1=true, beta=1.01}
FluidBlock:new{
   grid=StructuredGrid:new{psurface=patch, niv=vertices(48), njv=vertices(24), cfList={south=toWall, north=toWall}},
   initialState=stream,
   bcList={west=InFlowBC_Supersonic:new{flowState=stream}, north=OutFlowBC_Simple:new{},
           east=WallBC_NoSlip_FixedT:new{Twall=given.Twall, group='sphere'}}}
