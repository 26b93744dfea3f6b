config.title = 'A shock wave passing over a heat-flux probe'
config.axisymmetric = true
setGasModel('air.lua')

local cells = 80 -- along each side of each block
local still = FlowState:new{p=101e3, T=293}
local shocked = FlowState:new{p=393.1e3, T=463.2, velx=380}

-- The nose is a hemisphere about the origin. A ring of blocks wraps the probe, and a second squares the domain off.
local nose, ring, box = 0.005, 0.015, 0.025
local origin = Vector3:new{x=0, y=0}

-- The three paths that lead around the probe at one distance: from the axis to 45°, on to the shoulder, and downstream.
local function layer(distance, square)
   local slant = square and distance or distance/math.sqrt(2)
   local front, corner = {x=-distance, y=0}, {x=-slant, y=slant}
   local shoulder, back = {x=0, y=distance}, {x=box, y=distance}
   local function between(from, to)
      return square and Line:new{p0=from, p1=to} or Arc:new{p0=from, p1=to, centre=origin}
   end
   return {between(front, corner), between(corner, shoulder), Line:new{p0=shoulder, p1=back}}
end

local layers = {layer(nose), layer(ring), layer(box, true)}
for n = 1, 2 do
   for part = 1, 3 do
      local patch = RuledSurface:new{edge0=layers[n][part], edge1=layers[n + 1][part]}
      local block = FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=cells + 1, njv=cells + 1}, initialState=still}
      if n == 1 then block.bcList.south = WallBC_WithSlip:new{group='probe'} end
      if n == 2 and part == 1 then block.bcList.north = InFlowBC_Supersonic:new{flowState=shocked} end
      if part == 3 then block.bcList.east = OutFlowBC_SimpleExtrapolate:new{} end
   end
end
identifyBlockConnections()
setHistoryPoint{ib=0, i=0, j=0} -- beside the stagnation point

config.flux_calculator = 'efm'
config.max_time = 80e-6
config.max_step = 100000
config.dt_plot = 10e-6
config.dt_history = 0.1e-6
