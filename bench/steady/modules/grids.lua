-- Structured grids. Sizes count cells, and `first` is the height in m of the cells on the wall.
local grids = {}

local square = CoonsPatch:new{p00={}, p10={x=1}, p11={x=1, y=1}, p01={y=1}}

-- A grid whose vertices are yet to be placed.
local function blank(ni, nj) return StructuredGrid:new{psurface=square, niv=ni + 1, njv=nj + 1} end

-- Cells that grow from `first` along a line of this length, or even ones.
local function fromWall(first, length, cells)
   return first and GeometricFunction:new{a=first/length, r=1.2, N=cells + 1} or function(t) return t end
end

-- The space between the curves south(x) and north(x), from x0 to x1, with lines of constant x.
function grids.between(shape)
   local ni, nj = shape.ni, shape.nj
   local grid = blank(ni, nj)
   for i = 0, ni do
      local x = shape.x0 + (shape.x1 - shape.x0)*i/ni
      local floor, height = shape.south(x), shape.north(x) - shape.south(x)
      local spacing = fromWall(shape.first, height, nj)
      for j = 0, nj do grid:set_vtx(i, j, Vector3:new{x=x, y=floor + height*spacing(j/nj)}) end
   end
   return grid
end

function grids.level(y) return function() return y end end

-- A line at the height y that turns by some degrees at the place `corner`.
function grids.ramp(corner, degrees, y)
   return function(x) return (y or 0) + math.max(0, x - corner)*math.tan(math.rad(degrees)) end
end

-- A channel 3 m long and 1 m high, whose floor has this shape. The bump is about x = 0.
function grids.channel(floor, ni, nj)
   return grids.between{x0=-1.5, x1=1.5, south=floor, north=grids.level(1), ni=ni, nj=nj}
end

function grids.gaussianBump(x) return 0.0625*math.exp(-25*x^2) end

-- A circular arc on a chord of 1 m.
function grids.arcBump(height)
   local radius = (0.25 + height^2)/(2*height)
   return function(x) return math.abs(x) < 0.5 and math.sqrt(radius^2 - x^2) + height - radius or 0 end
end

-- Half of a nozzle whose throat, at x = 0, is 10 mm from the axis. Its exit is `exit` times as far.
function grids.nozzle(exit, ni, nj)
   local function wall(x)
      local wide, length = table.unpack(x < 0 and {2, 0.04} or {exit, 0.11})
      return 0.01*(1 + (wide - 1)*math.sin(0.5*math.pi*x/length)^2)
   end
   return grids.between{x0=-0.04, x1=0.08, south=grids.level(0), north=wall, ni=ni, nj=nj}
end

-- How far Billig's shock is from the centre of a body of unit radius, at this angle from the nose.
local function shockDistance(mach, angle)
   local billig, inside, outside = require('billig'), 1, 10
   for _ = 1, 50 do
      local r = 0.5*(inside + outside)
      local shock = billig.x_from_y(r*math.sin(angle), mach, 0, config.axisymmetric, 1)
      if r*math.cos(angle) < shock then inside = r else outside = r end
   end
   return inside
end

-- Rays from a cylinder or, in axisymmetric flow, a sphere. They are `scale` times as long as Billig's shock layer is thick.
function grids.shockLayer(shape)
   local ni, nj = shape.ni, shape.nj
   local grid = blank(ni, nj)
   for j = 0, nj do
      local angle = 0.5*math.pi*j/nj
      local length = (shape.scale or 1.45)*shape.radius*(shockDistance(shape.mach, angle) - 1)
      local spacing = fromWall(shape.first, length, ni)
      for i = 0, ni do
         local r = shape.radius + length*spacing(1 - i/ni)
         grid:set_vtx(i, j, Vector3:new{x=-r*math.cos(angle), y=r*math.sin(angle)})
      end
   end
   return grid
end

-- A 3D grid from a 2D one. place(point, t) moves each vertex to its layer, for t from 0 to 1.
function grids.swept(plane, nk, place)
   local ni, nj = plane:get_niv() - 1, plane:get_njv() - 1
   local grid = StructuredGrid:new{pvolume=SlabVolume:new{face0123=square, dz={z=1}}, niv=ni + 1, njv=nj + 1, nkv=nk + 1}
   for k = 0, nk do
      for j = 0, nj do
         for i = 0, ni do grid:set_vtx(i, j, k, Vector3:new(place(plane:get_vtx(i, j), k/nk))) end
      end
   end
   return grid
end

return grids
