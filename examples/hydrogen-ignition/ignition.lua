-- How long stoichiometric hydrogen and air take to ignite at one atmosphere, by three reaction schemes.
local SCHEMES = {'evans-schexnayder', 'rogers-schexnayder', 'stanford'}
local TEMPERATURES = {950, 1000, 1050, 1100, 1200, 1300}
local THRESHOLD = 5e-3   -- mol/m^3 of OH
local PATIENCE = 1500e-6 -- s

-- The time at which OH passes the threshold, or nil.
local function delay(model, reactor, T)
   local gas = model:createGasState()
   gas.p, gas.T = P_atm, T
   gas.massf = model:molef2massf{H2=2, O2=1, N2=3.76}
   model:updateThermoFromPT(gas)
   local t, OH, subcycle = 0, 0, nil
   while t < PATIENCE do
      local dt, before = math.max(t/100, 1e-7), OH
      subcycle = reactor:updateState(gas, dt, subcycle)
      t, OH = t + dt, model:massf2conc(gas).OH
      -- Radicals grow exponentially, so the crossing is interpolated in the logarithm.
      if OH > THRESHOLD then return t - dt*math.log(OH/THRESHOLD)/math.log(OH/before) end
   end
end

io.write(('%-20s'):format('# delay/us at T/K'))
for _, T in ipairs(TEMPERATURES) do io.write(('%8d'):format(T)) end
print()
for _, scheme in ipairs(SCHEMES) do
   local model = GasModel:new{scheme .. '-gas.lua'}
   local reactor = ChemistryUpdate:new{gasmodel=model, filename=scheme .. '.lua'}
   io.write(('%-20s'):format(scheme))
   for _, T in ipairs(TEMPERATURES) do
      local t = delay(model, reactor, T)
      io.write(t and ('%8.2f'):format(1e6*t) or '       -')
   end
   print()
end
