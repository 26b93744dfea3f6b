config.title = 'Mach 3 air along the corner between two 10 degree wedges'
config.dimensions = 3
setGasModel('air.lua')

local cells = 48 -- along each edge
local air = FlowState:new{p=10e3, T=250}
local stream = FlowState:new{p=air.p, T=air.T, velx=3*air.a}

-- The wedges are the south and bottom faces. The north and top faces lie outside their shocks.
local function section(x, from, to)
   return CoonsPatch:new{p00={x=x, y=from, z=from}, p10={x=x, y=to, z=from},
                         p11={x=x, y=to, z=to}, p01={x=x, y=from, z=to}}
end
local duct = TwoSurfaceVolume:new{face0=section(0, 0, 0.3), face1=section(1, math.tan(math.rad(10)), 1),
                                  ruled_direction='i'}
local inflow, wedge = InFlowBC_Supersonic:new{flowState=stream}, WallBC_WithSlip:new{group='wedges'}
FluidBlock:new{grid=StructuredGrid:new{pvolume=duct, niv=cells + 1, njv=cells + 1, nkv=cells + 1}, initialState=stream,
               bcList={west=inflow, north=OutFlowBC_SimpleExtrapolate:new{}, top=OutFlowBC_SimpleExtrapolate:new{},
                       south=wedge, bottom=wedge, east=OutFlowBC_Simple:new{}}}

config.max_time = 2e-3
config.max_step = 10000
