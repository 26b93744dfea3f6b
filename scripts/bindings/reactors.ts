/** `ChemistryUpdate`, `Reactor` and `EquilibriumCalculator`. */
import { ChemistryUpdate } from "../../engine/job/thermochemistry.js";
import type { HeldPair } from "../../gas/equilibrium/equilibrate.js";
import type { GasModel } from "../../gas/gas-model.js";
import { InputError } from "../../core/input/input-error.js";
import { number, optional, text } from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { ignitionOptions, Reactor, REACTOR_FIELDS } from "../../kinetics/reactors/reactor.js";
import { NOTHING, Results, type Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { fileName, gasModel, withState } from "./gas.js";
import { readChemistry, readGasFile } from "./input-files.js";

/** Eilmer's methods take the gas model again, as argument n. */
function checkSameGas(own: GasModel, call: Call, n: number): void {
  const given = call.read(n, optional(gasModel), "gas model");
  if (given && given.speciesNames.join() !== own.speciesNames.join())
    throw new InputError(
      `${call.name} was given a gas model with other species than the one that the reactor was made with.`,
    );
}

function updateState(reactor: ChemistryUpdate | Reactor, call: Call): number {
  const [dt, suggested] = [call.read(3, number, "time interval"), call.read(4, optional(number), "suggested step")];
  checkSameGas(reactor.gasModel, call, 5);
  return withState(call, 2, (state) => reactor.updateState(state, dt, suggested));
}

/** Eilmer's interface to equilibrium. */
class EquilibriumCalculator {
  constructor(private readonly gas: GasModel) {}

  set(call: Call, held: HeldPair, s?: number): unknown {
    checkSameGas(this.gas, call, s === undefined ? 3 : 4);
    withState(call, 2, (state) => this.gas.equilibrate(state, held, { s }));
    return NOTHING;
  }

  entropy(call: Call): number {
    checkSameGas(this.gas, call, 3);
    return withState(call, 2, (state) => this.gas.equilibrate({ ...state }, "TP").s);
  }
}

export function bindReactors(host: LuaHost): void {
  bindClass(host, "ChemistryUpdate", ChemistryUpdate, {
    methods: { updateState, update_state: updateState },
    metamethods: { __call: (call) => updateState(call.value(1) as ChemistryUpdate, call) },
  });
  const chemistry = (gas: GasModel, file: string, phase?: string): ChemistryUpdate =>
    readChemistry(host.resolve(file), gas, host.workspace, phase);
  const files = { gasmodel: gasModel, filename: fileName, phase: optional(text) };
  bindConstructor(host, "ChemistryUpdate", record(files), ({ gasmodel, filename, phase }) =>
    chemistry(gasmodel, filename, phase),
  );
  const twoFiles = record(
    { gasmodel: gasModel, filename1: fileName },
    { refused: { filename2: { feature: "energy exchange between temperatures", harmless: "" } } },
  );
  bindConstructor(host, "ThermochemicalReactor", twoFiles, (input) => chemistry(input.gasmodel, input.filename1));

  bindClass(host, "Reactor", Reactor, {
    methods: {
      updateState,
      flow: (reactor, call) =>
        withState(call, 2, (state) => {
          const { velocity, time } = reactor.flow(
            state,
            call.read(3, number, "velocity"),
            call.read(4, number, "length"),
          );
          return new Results(velocity, time);
        }),
      ignitionDelay: (reactor, call) =>
        withState(call, 2, (state) => reactor.ignitionDelay(state, call.read(3, ignitionOptions, "options"))),
    },
  });
  bindConstructor(
    host,
    "Reactor",
    record({ ...files, ...REACTOR_FIELDS }),
    ({ gasmodel, filename, phase, ...options }) => new Reactor(chemistry(gasmodel, filename, phase), options),
  );

  bindClass(host, "EquilibriumCalculator", EquilibriumCalculator, {
    methods: {
      set_massf_from_pT: (self, call) => self.set(call, "TP"),
      set_massf_from_rhoT: (self, call) => self.set(call, "TV"),
      set_massf_and_T_from_rhou: (self, call) => self.set(call, "UV"),
      set_massf_and_T_from_ps: (self, call) => self.set(call, "SP", call.read(3, number, "entropy")),
      get_entropy: (self, call) => self.entropy(call),
    },
  });
  bindConstructor(
    host,
    "EquilibriumCalculator",
    record({ filename: fileName }),
    ({ filename }) => new EquilibriumCalculator(readGasFile(host.resolve(filename), host.workspace)),
  );
}
