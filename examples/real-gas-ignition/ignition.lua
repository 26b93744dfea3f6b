-- Ignition delays of hydrogen and air as a Redlich-Kwong fluid and as a perfect gas (after Kogekar et al. 2018).
-- Usage: gas-calc ignition.lua [MECHANISM [FUEL O2-PER-FUEL [THERMO]]]

-- A script's paths start from its own folder, and the user's from where the command was given.
local function given(path)
   local here = os.getenv('PWD')
   return path and here and path:sub(1, 1) ~= '/' and here .. '/' .. path or path
end
local mechanism, fuel, oxygen, thermo = given(arg[1]), arg[2] or 'H2', tonumber(arg[3] or 0.5), given(arg[4])

local function delays(model)
   local gas = GasModel:new{mechanism or 'gas.lua', model=model, thermo=thermo}
   local reactor = Reactor:new{gasmodel=gas, filename=mechanism or 'hydrogen.lua'}
   return function(T, p)
      local state = gas:createGasState()
      state.T, state.p, state.massf = T, p, gas:molef2massf{[fuel]=1, O2=oxygen, N2=3.76*oxygen}
      gas:updateThermoFromPT(state)
      return reactor:ignitionDelay(state, {criterion='dT/dt'}) or math.huge, gas:compressibility(state)
   end
end

local real, ideal = delays('Redlich-Kwong'), delays('thermally perfect gas')
print('#  p/atm    T/K       Z    real/us   ideal/us   ratio')
for _, atm in ipairs{10, 100, 1000} do
   for T = 1000, 1200, 100 do
      local delay, Z = real(T, atm*P_atm)
      local usual = ideal(T, atm*P_atm)
      print(('%8d %6d %7.3f %10.2f %10.2f %7.3f'):format(atm, T, Z, 1e6*delay, 1e6*usual, delay/usual))
   end
end
