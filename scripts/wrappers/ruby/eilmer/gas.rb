# frozen_string_literal: true

# Gas models, states and reactors with the interface of Eilmer's. Units are SI. See Jackdaw's docs/python-ruby.md.
require_relative 'server'

module Jackdaw
  PROPERTIES = %i[p T rho u a mu k].freeze
  UPDATES = {
    update_thermo_from_pT: ['PT', 0], update_thermo_from_rhou: ['RHOU', 0], update_thermo_from_rhoT: ['RHOT', 0],
    update_thermo_from_rhop: ['RHOP', 0], update_thermo_from_ps: ['PS', 1], update_thermo_from_hs: ['HS', 2],
    update_sound_speed: ['updateSoundSpeed', 0], update_trans_coeffs: ['updateTransCoeffs', 0]
  }.freeze
  # Each method's name in the server, and how many arguments follow its state.
  QUERIES = {
    Cp: ['Cp', 0], Cv: ['Cv', 0], R: ['R', 0], gamma: ['gamma', 0], Prandtl: ['Prandtl', 0],
    dpdrho_const_T: ['dpdrhoConstT', 0], internal_energy: ['intEnergy', 0], enthalpy: ['enthalpy', 0],
    entropy: ['entropy', 0], molecular_mass: ['molMass', 0], compressibility: ['compressibility', 0],
    fugacities: ['fugacities', 0], enthalpy_isp: ['enthalpy', 1], entropy_isp: ['entropy', 1],
    gibbs_free_energy_isp: ['gibbsFreeEnergy', 1]
  }.freeze

  # A file's whole path, so that it does not depend on the folder of the moment.
  def self.found(name)
    name && File.stat(name) && File.absolute_path(name)
  end

  def self.expect(kind, value)
    value.is_a?(kind) ? value : raise(TypeError, "expected a #{kind}, not #{value.class}")
  end

  # Asks something about `state`, and stores what became of it in `result`.
  def self.call(remote, name, state, args, result = nil)
    answer, numbers = remote.ask(name, args, [*PROPERTIES.map { |key| state.public_send(key) }, *state.massf])
    result&.store(numbers, answer['ceaSavedData'])
    answer['value']
  end

  # What the two kinds of reactor have in common.
  class Reacting
    attr_reader :gmodel

    def initialize(gmodel, file_name, phase, options)
      @gmodel = Jackdaw.expect(GasModel, gmodel)
      @remote = Remote.new('reactor', Jackdaw.found(file_name), { phase: phase }.compact, gmodel.remote, options)
    end

    # Lets the gas react for `t_interval` seconds. Returns the step to suggest next time.
    def update_state(gstate, t_interval, dt_suggest = -1.0)
      Jackdaw.call(@remote, 'updateState', gmodel.own(gstate), [t_interval, dt_suggest], gstate)
    end
  end
end

# The gas of a gas file, or of a Chemkin or Cantera mechanism.
class GasModel
  attr_reader :file_name, :species_names, :remote

  def initialize(file_name, thermo: nil, transport: nil, phase: nil, model: nil)
    options = { thermo: Jackdaw.found(thermo), transport: Jackdaw.found(transport), phase: phase, model: model }
    @remote = Jackdaw::Remote.new('gas', Jackdaw.found(file_name), options.compact)
    @file_name = file_name
    @species_names = @remote.description
  end

  def id = remote.id
  def n_species = species_names.size
  def n_modes = 0
  def mol_masses = remote.ask('molMasses').first['value']
  def massf2molef(massf) = converted('massf2molef', massf)
  def molef2massf(molef) = converted('molef2massf', molef)
  def to_s = %(GasModel(file="#{file_name}", id=#{id}, species=#{species_names}))
  alias inspect to_s

  # Takes the state to equilibrium at fixed TP, HP, SP, UV or TV. Returns its equilibrium Cp, Cv, gamma, a, h and s.
  def equilibrate(gstate, held, products: nil, h: nil, s: nil)
    Jackdaw.call(remote, 'equilibrate', own(gstate), [held, { products: products, h: h, s: s }.compact], gstate)
  end

  Jackdaw::UPDATES.merge(Jackdaw::QUERIES).each do |method, (name, count)|
    define_method(method) do |gstate, *args|
      raise ArgumentError, "#{method} takes #{count} values after its state, not #{args.size}" if args.size != count

      Jackdaw.call(remote, name, own(gstate), args, Jackdaw::UPDATES.key?(method) ? gstate : nil)
    end
  end

  def own(gstate) # :nodoc:
    return gstate if Jackdaw.expect(GasState, gstate).gmodel.species_names == species_names

    raise GasError, 'the gas state is of a gas model with other species.'
  end

  def converted(name, amounts) # :nodoc:
    float = ->(amount) { Jackdaw.expect(Numeric, amount).to_f }
    remote.ask(name, [amounts.is_a?(Hash) ? amounts.transform_values(&float) : amounts.map(&float)]).first['value']
  end
end

# Set two of p, T, rho and u, and massf or molef, and then call an update.
class GasState
  attr_accessor(*Jackdaw::PROPERTIES)
  attr_reader :gmodel, :massf, :ceaSavedData

  def initialize(gmodel)
    @gmodel = Jackdaw.expect(GasModel, gmodel)
    store([Float::NAN] * Jackdaw::PROPERTIES.size + [1.0] + [0.0] * (gmodel.n_species - 1), nil)
  end

  def massf=(massf)
    @massf = gmodel.converted('massf', massf)
  end

  def molef=(molef)
    @massf = gmodel.molef2massf(molef)
  end

  def molef = Jackdaw.call(gmodel.remote, 'molef', self, [])
  def conc = Jackdaw.call(gmodel.remote, 'conc', self, [])
  def massf_as_dict = gmodel.species_names.zip(massf).to_h
  def molef_as_dict = gmodel.species_names.zip(molef).to_h
  def conc_as_dict = gmodel.species_names.zip(conc).to_h
  def u_modes = []
  alias T_modes u_modes
  alias k_modes u_modes

  # Takes the other state's values.
  def copy_values(gstate)
    store([*Jackdaw::PROPERTIES.map { |key| gmodel.own(gstate).public_send(key) }, *gstate.massf], gstate.ceaSavedData)
  end

  [:equilibrate, *Jackdaw::UPDATES.keys, *Jackdaw::QUERIES.keys].each do |method|
    define_method(method) { |*args, **options| gmodel.public_send(method, self, *args, **options) }
  end

  def to_s
    values = %i[rho p T u a].map { |key| format('%<key>s=%<value>g', key: key, value: public_send(key)) }
    "GasState(#{[*values, *("massf=#{massf}" if massf.size > 1)].join(', ')}, gmodel.id=#{gmodel.id})"
  end
  alias inspect to_s

  def store(numbers, saved) # :nodoc:
    @p, @T, @rho, @u, @a, @mu, @k, *massf = numbers
    @massf = massf unless massf.empty?
    @ceaSavedData = saved if saved
    nil
  end
end

# The chemistry of a flow's cell: it starts from the state's rho and u, and holds them.
class ThermochemicalReactor < Jackdaw::Reacting
  def initialize(gmodel, filename1, filename2 = '', phase: nil)
    unless filename2.to_s.empty?
      raise GasError, 'filename2 is not supported: Jackdaw lacks energy exchange between temperatures.'
    end

    super(gmodel, filename1, phase, nil)
  end
end

# A 'constant volume', 'constant pressure' or 'plug flow' reactor. It starts from the state's p and T.
class Reactor < Jackdaw::Reacting
  def initialize(gmodel, filename, type = 'constant volume', isothermal: false, err_tol: nil, abs_tol: nil, phase: nil)
    super(gmodel, filename, phase, { type: type, isothermal: isothermal, errTol: err_tol, absTol: abs_tol }.compact)
  end

  # Carries the gas along a duct. Returns its speed at the end, and the time that it took.
  def flow(gstate, velocity, length)
    Jackdaw.call(@remote, 'flow', gmodel.own(gstate), [velocity, length], gstate)
  end

  # The seconds until the gas ignites, or nil if it has not by `max_time`. The state is left as it is.
  def ignition_delay(gstate, criterion: nil, max_time: nil)
    Jackdaw.call(@remote, 'ignitionDelay', gmodel.own(gstate), [{ criterion: criterion, maxTime: max_time }.compact])
  end
end

# Shocks and isentropic processes. Each starts from its first state, and fills in its last.
class GasFlow
  def initialize(gmodel)
    @gmodel = Jackdaw.expect(GasModel, gmodel)
  end

  %w[normal_shock reflected_shock expand_from_stagnation expand_to_mach total_condition pitot_condition
     steady_flow_with_area_change finite_wave_dp finite_wave_dv theta_oblique].each do |name|
    define_method(name) { |start, *args, result| process(name, start, args, @gmodel.own(result)) }
  end

  def normal_shock_p2p1(state1, p2p1, state2)
    speed = process('normal_shock_p2p1', state1, [p2p1]).first
    [speed, *normal_shock(state1, speed, state2)]
  end

  def beta_oblique(state1, v1, theta) = process('beta_oblique', state1, [v1, theta])

  private

  def process(name, start, args, result = nil)
    values = Jackdaw.call(@gmodel.remote, 'gasflow', @gmodel.own(start), [name, *args], result)
    values.size > 1 ? values : values.first
  end
end
