# Partly dissociated nitrogen recombines in a closed, insulated box.
require 'eilmer/gas'

nitrogen = GasModel.new("#{__dir__}/nitrogen.lua")
box = ThermochemicalReactor.new(nitrogen, "#{__dir__}/dissociation.lua")

gas = GasState.new(nitrogen)
gas.p = 100e3
gas.T = 4000
gas.molef = { N2: 2, N: 1 }
gas.update_thermo_from_pT

puts '#  t/us       T/K     p/kPa  massf N2'
subcycle = -1
(0..300).each do |microseconds|
  puts format('%7d %9.2f %9.2f %9.5f', microseconds, gas.T, gas.p / 1e3, gas.massf[0]) if (microseconds % 10).zero?
  subcycle = box.update_state(gas, 1e-6, subcycle)
end

check = GasState.new(GasModel.new("#{__dir__}/equilibrium-nitrogen.lua"))
check.p = gas.p
check.T = gas.T
check.update_thermo_from_pT
puts format('# At this T and p, equilibrium has massf N2 = %.5f', check.ceaSavedData['massf']['N2'])
