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

-- Near the nose p and q are both a + b y², at the distance y from the axis. Least squares over 15° gives a and b.
local function parabola(faces, name)
   local n, sumX, sumXX, sumY, sumXY = 0, 0, 0, 0, 0
   for _, face in ipairs(faces) do
      if math.atan(face.y, -face.x) < math.rad(15) then
         local x, y = face.y^2, face[name]
         n, sumX, sumXX, sumY, sumXY = n + 1, sumX + x, sumXX + x*x, sumY + y, sumXY + x*y
      end
   end
   local b = (n*sumXY - sumX*sumY)/(n*sumXX - sumX^2)
   return (sumY - b*sumX)/n, b
end

local newtonian = fayRiddell(math.sqrt(2*(edge.p - given.p)/edge.rho)/given.radius)
print(string.format('Pitot pressure: %.2f kPa', edge.p/1e3))
print(string.format('Fay and Riddell, with the Newtonian velocity gradient: %.1f kW/m^2', newtonian/1e3))
for _, file in ipairs(arg) do
   local faces = facesIn(file)
   local q = parabola(faces, 'q')
   local p, curvature = parabola(faces, 'p')
   local own = fayRiddell(math.sqrt(-2*curvature/edge.rho)) -- by Bernoulli's equation
   print(string.format("%s: %.2f kPa and %.1f kW/m^2, which is %+.1f%% from that, and %+.1f%% with this run's gradient",
                       file, p/1e3, q/1e3, 100*(q/newtonian - 1), 100*(q/own - 1)))
end
