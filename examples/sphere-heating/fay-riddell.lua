-- Fay and Riddell's heat flux at the stagnation point, beside that of each file of loads that is named.
local given = dofile('conditions.lua')
local gm = GasModel:new{'air.lua'}

local function stateAt(p, T)
   local Q = GasState:new{gm}
   Q.p, Q.T = p, T
   gm:updateThermoFromPT(Q)
   gm:updateSoundSpeed(Q)
   gm:updateTransCoeffs(Q)
   return Q
end

local pitot = gasflow.pitot_condition(stateAt(given.p, given.T), given.speed)
local edge, wall = stateAt(pitot.p, pitot.T), stateAt(pitot.p, given.Twall)

-- W/m², in a gas that does not dissociate. `gradient` is that of the speed along the boundary layer's edge, in 1/s.
local function fayRiddell(gradient)
   return 0.763*gm:Prandtl(wall)^-0.6*(edge.rho*edge.mu)^0.4*(wall.rho*wall.mu)^0.1*math.sqrt(gradient)
          *(gm:enthalpy(edge) - gm:enthalpy(wall))
end

-- The faces of a file from `jackdaw post --loads`, from the nose on, each with its columns by name.
local function facesIn(file)
   local names, faces = nil, {}
   for line in io.lines(file) do
      local words = {}
      for word in line:gmatch('[^,\r]+') do words[#words + 1] = word end
      if words[1] and not line:find('^#') then
         local face = {}
         for n, name in ipairs(names or {}) do face[name] = tonumber(words[n]) end
         if names then faces[#faces + 1] = face else names = words end
      end
   end
   assert(faces[1] and faces[1].q, file .. ' has no loads. Write it with jackdaw post --loads --output')
   return faces
end

-- Near the nose p and q are both a + b y², at the distance y from the axis. Least squares by area gives a and b.
local function parabola(faces, name, degrees)
   local area, sumX, sumXX, sumY, sumXY = 0, 0, 0, 0, 0
   for _, face in ipairs(faces) do
      if math.atan(face.y, -face.x) < math.rad(degrees) then
         local w, x, y = face.area, face.y^2, face[name]
         area, sumX, sumXX, sumY, sumXY = area + w, sumX + w*x, sumXX + w*x*x, sumY + w*y, sumXY + w*x*y
      end
   end
   local b = (area*sumXY - sumX*sumY)/(area*sumXX - sumX^2)
   return (sumY - b*sumX)/area, b
end

-- Richardson's extrapolation from the last three values, whose grids each have twice the cells each way of the one before.
local function printLimit(name, values)
   local coarse, medium, fine = table.unpack(values, #values - 2)
   local ratio = (medium - coarse)/(fine - medium)
   if ratio > 1 then
      print(string.format('%s: order %.1f, limit %.1f', name, math.log(ratio, 2), fine + (fine - medium)/(ratio - 1)))
   else
      print(name .. ': the last three grids do not approach a limit steadily')
   end
end

local newtonian = fayRiddell(math.sqrt(2*(edge.p - given.p)/edge.rho)/given.radius)
print(string.format('Pitot pressure (kPa): %.2f', edge.p/1e3))
print(string.format('Fay and Riddell, with the Newtonian gradient (kW/m^2): %.1f', newtonian/1e3))
print('faces  p (kPa)  q (kW/m^2)  Fay and Riddell, with its gradient  heat (W)')
local counts, fluxes, heats = {}, {}, {}
for n, file in ipairs(arg) do
   local faces = facesIn(file)
   local p, curvature = parabola(faces, 'p', 15)
   local own = fayRiddell(math.sqrt(-2*curvature/edge.rho)) -- by Bernoulli's equation
   -- The few faces beside the axis scatter by some percent, so the heat flux needs the wider fit.
   counts[n], fluxes[n], heats[n] = #faces, parabola(faces, 'q', 30)/1e3, 0
   for _, face in ipairs(faces) do heats[n] = heats[n] + 2*math.pi*face.area*face.q end
   print(string.format('%5d %8.2f %11.1f %35.1f %9.2f', #faces, p/1e3, fluxes[n], own/1e3, heats[n]))
end

local last = #counts
if last >= 3 and counts[last] == 2*counts[last - 1] and counts[last] == 4*counts[last - 2] then
   printLimit('Stagnation heat flux (kW/m^2)', fluxes)
   printLimit('Heat (W)', heats)
else
   print('For an order and a limit, end with three grids that each double REFINE.')
end
