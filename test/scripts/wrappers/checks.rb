# Run in examples/nitrogen-reactor. The figures are CEA's (Gollan and Jacobs 2020, §5.1.4) and NACA Report 1135's.
require 'gdtk/gas'
require 'timeout'

NITROGEN = GasModel.new('nitrogen.lua')

def state_at(temperature, gas = NITROGEN)
  GasState.new(gas).tap do |state|
    state.p = 145.5e3
    state.T = temperature
    state.update_thermo_from_pT
  end
end

def close(values, expected)
  expected.zip(values) { |wanted, value| raise "#{value} is not #{wanted}" unless (value / wanted - 1).abs < 1e-4 }
end

def refused(kind, message)
  yield
  abort "nothing raised #{message.inspect}"
rescue kind => e
  raise unless e.message.match?(message)
end

state = state_at(6177.42)
found = state.equilibrate('TP', products: %w[N2 N])
close [state.massf_as_dict['N2'], state.rho, found['a'], found['Cp']], [0.87024, 0.070243, 1530.8, 8483.7]
state.molef = [1, 1]
close state.massf, [2.0 / 3, 1.0 / 3]
close [NITROGEN.massf2molef('N2' => 1)[0] / 2], [0.5]

air = GasModel.new('../cone/air.lua')
ahead = state_at(300, air)
behind = GasState.new(air)
v2, vg = GasFlow.new(air).normal_shock(ahead, 2 * ahead.a, behind)
close [behind.p / ahead.p, (v2 + vg) / v2, ahead.gamma], [4.5, 8.0 / 3, 1.4]

refused(GasError, /Did you mean 'N2'/) { state.massf = { N22: 1 } }
refused(GasError, /must be finite/) { state.update_thermo_from_ps(Float::NAN) }
refused(GasError, /has no pressure/) { GasState.new(NITROGEN).update_thermo_from_pT }
refused(GasError, /other species/) { air.Cp(state) }
refused(Errno::ENOENT, /missing.lua/) { GasModel.new('missing.lua') }

densities = (300..340).map { |temperature| state_at(temperature).rho }
close (300..340).map { |temperature| Thread.new { state_at(temperature).rho } }.map(&:value), densities
Process.wait(fork { close [state_at(300).rho], densities.first(1) })
abort 'the forked child failed' unless $?.success?
refused(Timeout::Error, //) { Timeout.timeout(0.05) { loop { state.update_thermo_from_pT } } }
close [state_at(300).rho], densities.first(1)
at_exit { puts 'done' if state_at(300).rho == densities.first }
