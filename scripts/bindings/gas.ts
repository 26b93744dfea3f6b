/** `GasModel`, `GasState`, `ChemistryUpdate` and the constants. A gas state is a plain Lua table. */
import { P_atm, R_universal } from "../../gas/constants.js";
import { GasModel } from "../../gas/gas-model.js";
import type { GasState } from "../../gas/gas-state.js";
import { InputError } from "../../gas/input/input-error.js";
import { anyTable, instanceOf, integerFrom, matching, number, optional, text } from "../../gas/input/readers.js";
import { record } from "../../gas/input/record.js";
import { ChemistryUpdate } from "../../kinetics/chemistry-update.js";
import { NOTHING, type Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { readGasFile, readReactionFile } from "./input-files.js";

const STATE_KEYS = ["p", "T", "rho", "u", "a", "mu", "k", "massf"] as const;

/** Runs `work` on the gas state that is argument n, and stores what it changed. */
function withState<T>(call: Call, n: number, work: (state: GasState) => T): T {
  const table = call.table(n, "a gas state, such as gm:createGasState() makes");
  const before = Object.fromEntries(STATE_KEYS.map((key) => [key, table.get(key)]));
  const state = { ...before } as unknown as GasState;
  const result = work(state);
  for (const key of STATE_KEYS) if (!Object.is(state[key], before[key])) table.set(key, state[key]);
  return result;
}

/** Decks read these lists, which are empty in a gas of one temperature. */
export const NO_MODES = { T_modes: [], u_modes: [], k_modes: [] };

export const stateTable = (gas: GasModel): object => ({ ...gas.createGasState(), ...NO_MODES, gasmodel: gas });

type Method = (gas: GasModel, call: Call) => unknown;

const OF_STATE = [
  ...["updateThermoFromPT", "updateThermoFromRHOU", "updateThermoFromRHOE", "updateThermoFromPU"],
  ...["updateThermoFromRHOT", "updateThermoFromRHOP", "updateSoundSpeed", "updateTransCoeffs"],
  ...["Cp", "Cv", "R", "gamma", "molMass", "Prandtl", "dpdrhoConstT", "intEnergy", "massf2molef", "massf2conc"],
] as const;

const ofState =
  (name: keyof GasModel): Method =>
  (gas, call) =>
    withState(call, 2, (state) => (gas[name] as (state: GasState) => unknown).call(gas, state)) ?? NOTHING;

const ofSpecies =
  (name: "enthalpy" | "entropy" | "gibbsFreeEnergy"): Method =>
  (gas, call) =>
    withState(call, 2, (state) => gas[name](state, call.read(3, optional(integerFrom(0)), "species number")));

/** Eilmer's manuals have both `molef2massf(molef, state)` and `molef2massf(molef)`. */
const toMassFractions =
  (name: "molef2massf" | "conc2massf"): Method =>
  (gas, call) => {
    const amounts = call.read(2, anyTable, "first argument") as Record<string, number>;
    return call.value(3) === undefined ? gas[name](amounts) : withState(call, 3, (state) => gas[name](amounts, state));
  };

const GAS_METHODS: Record<string, Method> = {
  ...Object.fromEntries(OF_STATE.map((name) => [name, ofState(name)])),
  gasConstant: ofState("R"),
  dhdTConstP: ofState("Cp"),
  dudTConstV: ofState("Cv"),
  dedTConstV: ofState("Cv"),
  enthalpy: ofSpecies("enthalpy"),
  entropy: ofSpecies("entropy"),
  gibbsFreeEnergy: ofSpecies("gibbsFreeEnergy"),
  molef2massf: toMassFractions("molef2massf"),
  conc2massf: toMassFractions("conc2massf"),
  updateThermoFromPS: (gas, call) =>
    withState(call, 2, (state) => gas.updateThermoFromPS(state, call.read(3, number, "entropy"))),
  updateThermoFromHS: (gas, call) =>
    withState(call, 2, (state) =>
      gas.updateThermoFromHS(state, call.read(3, number, "enthalpy"), call.read(4, number, "entropy")),
    ),
  createGasState: stateTable,
  nSpecies: (gas) => BigInt(gas.nSpecies()),
  nModes: (gas) => BigInt(gas.nModes()),
  speciesName: (gas, call) => gas.speciesName(call.read(2, number, "species number")),
  speciesIndex: (gas, call) => BigInt(gas.speciesIndex(call.read(2, text, "species name"))),
  molMasses: (gas) => gas.molMasses(),
  charge: (gas) => gas.charge(),
};

const gasModel = instanceOf(GasModel, "a gas model, such as GasModel:new{'file'} makes");

function updateState(reactor: ChemistryUpdate, call: Call): number {
  const [dt, suggested] = [call.read(3, number, "time interval"), call.read(4, optional(number), "suggested step")];
  const given = call.read(5, optional(gasModel), "gas model");
  if (given && given.speciesNames.join() !== reactor.gasModel.speciesNames.join()) {
    throw new InputError(
      `${call.name} was given a gas model with other species than the one that the reactor was made with.`,
    );
  }
  return withState(call, 2, (state) => reactor.updateState(state, dt, suggested));
}

function printValues(host: LuaHost, call: Call): unknown {
  const lines = withState(call, 1, ({ massf, ...properties }) => [
    ...Object.entries(properties).map(([name, value]) => `${name} = ${value}\n`),
    ...Object.entries(massf ?? {}).map(([name, value]) => `massf[${name}] = ${value}\n`),
  ]);
  host.workspace.output(Buffer.from(lines.join("")));
  return NOTHING;
}

export function bindGas(host: LuaHost): void {
  host.globals.assign({ P_atm, R_universal });
  bindClass(host, "GasModel", GasModel, { methods: GAS_METHODS });
  const fileName = matching("a file's name in quotes", (value) => typeof value === "string");
  bindConstructor(host, "GasModel", record({ 1: fileName }), (input) =>
    readGasFile(host.resolve(input[1]), host.workspace),
  );
  bindConstructor(host, "GasState", record({ 1: gasModel }), (input) => stateTable(input[1]));

  bindClass(host, "ChemistryUpdate", ChemistryUpdate, {
    methods: { updateState, update_state: updateState },
    metamethods: { __call: (call) => updateState(call.value(1) as ChemistryUpdate, call) },
  });
  const reactor = (gas: GasModel, file: string): ChemistryUpdate =>
    new ChemistryUpdate(gas, readReactionFile(host.resolve(file), gas, host.workspace));
  bindConstructor(host, "ChemistryUpdate", record({ gasmodel: gasModel, filename: fileName }), (input) =>
    reactor(input.gasmodel, input.filename),
  );
  const twoFiles = record(
    { gasmodel: gasModel, filename1: fileName },
    { refused: { filename2: { feature: "energy exchange between temperatures", harmless: "" } } },
  );
  bindConstructor(host, "ThermochemicalReactor", twoFiles, (input) => reactor(input.gasmodel, input.filename1));

  host.define({
    printValues: (call) => printValues(host, call),
    copyValues(call) {
      const copy = withState(call, 1, (state) => ({ ...state }));
      withState(call, 2, (state) => Object.assign(state, copy));
      return NOTHING;
    },
  });
}
