-- Adiabatic flame temperatures: fuel and oxidiser at 298.15 K and 1 bar go to equilibrium at their enthalpy and pressure.
local gas = GasModel:new{'gases.lua'}

local function burnt(moles, options)
   local state = gas:createGasState()
   state.p, state.T, state.massf = 1e5, 298.15, gas:molef2massf(moles)
   gas:equilibrate(state, 'HP', options)
   return state
end

print('# Methane and oxygen, as more products are allowed (Paolini and Bhattacharjee)')
local products = {}
for _, more in ipairs{{'CO2', 'H2O'}, {'CO', 'O2'}, {'OH'}, {'O'}, {'H2'}, {'H'}} do
   table.move(more, 1, #more, #products + 1, products)
   print(('%8.1f K  %s'):format(burnt({CH4=1, O2=2}, {products=products}).T, table.concat(products, ' ')))
end

print('\n# In air, by equivalence ratio, in K. A star marks a flame that makes graphite.')
local ratios = {0.6, 0.8, 1, 1.2, 2, 4}
print(('%-6s' .. ('%7.1f '):rep(#ratios)):format('#', table.unpack(ratios)))
for _, fuel in ipairs{{'H2', 0.5}, {'CH4', 2}, {'C2H2', 2.5}, {'C3H8', 5}} do
   local name, oxygen = table.unpack(fuel)
   io.write(('%-6s'):format(name))
   for _, ratio in ipairs(ratios) do
      local state = burnt{[name]=ratio, O2=oxygen, N2=3.76*oxygen}
      io.write(('%7.0f%s'):format(state.T, state.massf['C(gr)'] > 0 and '*' or ' '))
   end
   io.write('\n')
end
