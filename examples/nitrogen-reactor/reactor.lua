-- Partly dissociated nitrogen recombines in a closed, insulated box.
local nitrogen = GasModel:new{'nitrogen.lua'}
local box = ChemistryUpdate:new{gasmodel=nitrogen, filename='dissociation.lua'}

local gas = nitrogen:createGasState()
gas.p, gas.T = 100e3, 4000
gas.massf = nitrogen:molef2massf{N2=2/3, N=1/3}
nitrogen:updateThermoFromPT(gas)

print('#  t/us       T/K     p/kPa  massf N2')
local subcycle
for microseconds = 0, 300 do
   if microseconds % 10 == 0 then
      print(('%7d %9.2f %9.2f %9.5f'):format(microseconds, gas.T, gas.p/1e3, gas.massf.N2))
   end
   subcycle = box:updateState(gas, 1e-6, subcycle)
end

local settled = GasModel:new{'equilibrium-nitrogen.lua'}
local check = settled:createGasState()
check.p, check.T = gas.p, gas.T
settled:updateThermoFromPT(check)
print(('# At this T and p, equilibrium has massf N2 = %.5f'):format(check.ceaSavedData.massf.N2))
