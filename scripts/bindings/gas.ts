/** `GasModel`, `GasState` and the constants. A gas state is a plain Lua table. */
import { P_atm, R_universal } from "../../gas/constants.js";
import { equilibriumOptions, heldPair } from "../../gas/equilibrium/equilibrate.js";
import { GasModel } from "../../gas/gas-model.js";
import type { GasState } from "../../gas/gas-state.js";
import {
  anyTable,
  instanceOf,
  integerFrom,
  matching,
  number,
  optional,
  text,
  type Read,
} from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { NOTHING, type Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { readGasFile } from "./input-files.js";

const PROPERTIES = ["p", "T", "rho", "u", "a", "mu", "k"] as const;
const STATE_KEYS = [...PROPERTIES, "massf", "ceaSavedData"] as const;

/** Runs `work` on the gas state that is argument n, and stores what it changed. */
export function withState<T>(call: Call, n: number, work: (state: GasState) => T): T {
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
  ...["compressibility", "fugacities"],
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
  equilibrate: (gas, call) =>
    withState(call, 2, (state) =>
      gas.equilibrate(state, call.read(3, heldPair, "pair of properties"), call.read(4, equilibriumOptions, "options")),
    ),
  createGasState: stateTable,
  nSpecies: (gas) => BigInt(gas.nSpecies()),
  nModes: (gas) => BigInt(gas.nModes()),
  speciesName: (gas, call) => gas.speciesName(call.read(2, number, "species number")),
  speciesIndex: (gas, call) => BigInt(gas.speciesIndex(call.read(2, text, "species name"))),
  molMasses: (gas) => gas.molMasses(),
  charge: (gas) => gas.charge(),
};

export const gasModel = instanceOf(GasModel, "a gas model, such as GasModel:new{'file'} makes");
export const fileName = matching("a file's name in quotes", (value) => typeof value === "string");
export const gasFile = record({
  1: fileName,
  thermo: optional(fileName),
  transport: optional(fileName),
  phase: optional(text),
  model: optional(text),
});

export function openGas(host: LuaHost, { 1: name, thermo, transport, ...others }: Read<typeof gasFile>): GasModel {
  const options = {
    thermo: thermo && host.resolve(thermo),
    transport: transport && host.resolve(transport),
    ...others,
  };
  return readGasFile(host.resolve(name), host.workspace, options);
}

function printValues(host: LuaHost, call: Call): unknown {
  const lines = withState(call, 1, (state) => [
    ...PROPERTIES.map((name) => `${name} = ${state[name]}\n`),
    ...Object.entries(state.massf ?? {}).map(([name, value]) => `massf[${name}] = ${value}\n`),
  ]);
  host.workspace.output(Buffer.from(lines.join("")));
  return NOTHING;
}

export function bindGas(host: LuaHost): void {
  host.globals.assign({ P_atm, R_universal });
  bindClass(host, "GasModel", GasModel, { methods: GAS_METHODS });
  bindConstructor(host, "GasModel", gasFile, (input) => openGas(host, input));
  bindConstructor(host, "GasState", record({ 1: gasModel }), (input) => stateTable(input[1]));

  host.define({
    printValues: (call) => printValues(host, call),
    copyValues(call) {
      const copy = withState(call, 1, (state) => ({ ...state }));
      withState(call, 2, (state) => Object.assign(state, copy));
      return NOTHING;
    },
  });
}
