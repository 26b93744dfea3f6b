-- Where hydrocarbons end when they are heated for long enough, at pressures where they are not ideal gases (Dvornikov).
local real = GasModel:new{'fluid.lua'}
local ideal = GasModel:new{'fluid.lua', model='thermally perfect gas'}

local function settled(gas, moles, T, p, products)
   local state = gas:createGasState()
   state.p, state.T, state.massf = p, T, gas:molef2massf(moles)
   gas:equilibrate(state, 'TP', {products=products})
   return gas:massf2molef(state), state
end

local hydrocarbons = {'H2', 'CH4', 'C2H2', 'C2H4', 'C2H6', 'C3H6', 'C3H8', 'C4H8', 'C4H10', 'C6H6', 'H2O'}
local gases = {'CO', 'CO2', 'CH2O', 'CH3OH', table.unpack(hydrocarbons)}

-- Only the elements matter, and three butenes and a butane have those of C16H34. The steam only dilutes it.
local x = settled(real, {C4H8=3, C4H10=1, H2O=37.05}, 923, P_atm, hydrocarbons)
local dry = 100/(1 - x.H2O)
print(('Hexadecane in steam at 923 K and 1 atm, dry mol %%: CH4 %.2f  C6H6 %.2f  H2 %.2f'):format(dry*x.CH4, dry*x.C6H6, dry*x.H2))

local _, water = settled(real, {H2O=1}, 817.15, 246e5, gases)
x = settled(real, {CH3OH=4.51, H2O=real:massf2conc(water).H2O}, 817.15, 246e5, gases)
local carbon = x.CO2 + x.CO + x.CH4
print(('Methanol in water at 817.15 K and 246 bar, mol/mol: H2 %.3f  CO2 %.3f'):format(x.H2/carbon, x.CO2/carbon))

print('\n# Methane at 1200 K: the percentage of its carbon that becomes graphite')
print('#  p/bar       Z    real   ideal')
for _, bar in ipairs{1, 10, 100, 300, 1000, 3000} do
   local function graphite(gas)
      local x, state = settled(gas, {CH4=1}, 1200, bar*1e5)
      return 100*state.massf['C(gr)']*gas:molMasses().CH4/gas:molMasses()['C(gr)'], gas:compressibility(state)
   end
   local share, Z = graphite(real)
   print(('%8d %7.3f %7.2f %7.2f'):format(bar, Z, share, (graphite(ideal))))
end
