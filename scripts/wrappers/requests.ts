/** What the Python and Ruby wrappers may ask. A gas state stays with its wrapper, and travels with each request. */
import { outcomeOf, PROCESSES } from "../../gas/relations/processes.js";
import { InOrder, type Composition } from "../../gas/composition.js";
import type { EquilibriumOptions, HeldPair } from "../../gas/equilibrium/equilibrate.js";
import type { GasModel } from "../../gas/gas-model.js";
import type { GasState } from "../../gas/gas-state.js";
import { InputError } from "../../core/input/input-error.js";
import { programSite } from "../../core/input/readers.js";
import type { ChemistryUpdate } from "../../kinetics/chemistry-update.js";
import { Reactor, type IgnitionOptions } from "../../kinetics/reactors/reactor.js";
import { readChemistry, readGasFile } from "../bindings/input-files.js";
import type { MechanismOptions } from "../bindings/published-files.js";
import { Workspace, type ScriptOptions } from "../lua/workspace.js";
import type { Frame } from "./frames.js";

/** The name of what is asked, the number of the object that is asked, and the arguments. */
export type Request = readonly [string, number, ...unknown[]];

export interface Answer {
  readonly value?: unknown;
  /** That of the state, where it has changed. */
  readonly ceaSavedData?: unknown;
}

interface Held {
  readonly gas: GasModel;
  readonly reactor?: ChemistryUpdate | Reactor;
}

/** It may change `state`, which then goes back. */
type Method = (held: Held, state: GasState, args: readonly unknown[]) => unknown;

const listed = ({ speciesNames }: GasModel, amounts: Composition): number[] =>
  speciesNames.map((name) => amounts[name]);

function compositionOf(gas: GasModel, given: unknown): Composition {
  const isWhole = Array.isArray(given) && given.length === gas.nSpecies();
  if (!Array.isArray(given) || isWhole) return (isWhole ? new InOrder(given as number[]) : given) as Composition;
  throw new InputError(
    `a list of ${given.length} fractions cannot do for ${gas.nSpecies()} species. Give one for each.`,
  );
}

const ofGas =
  (name: keyof GasModel): Method =>
  ({ gas }, state, args) =>
    (gas[name] as (...all: unknown[]) => unknown).call(gas, state, ...args);

const withSound =
  (method: Method): Method =>
  (held, state, args) => {
    const value = method(held, state, args);
    if (state.rho < Infinity) held.gas.updateSoundSpeed(state);
    return value;
  };

const UPDATES = ["PT", "RHOU", "RHOT", "RHOP", "PS", "HS"] as const;
const OF_STATE = [
  ...["updateSoundSpeed", "updateTransCoeffs", "Cp", "Cv", "R", "gamma", "Prandtl", "dpdrhoConstT", "molMass"],
  ...["intEnergy", "enthalpy", "entropy", "gibbsFreeEnergy", "compressibility", "fugacities"],
] as const;

const METHODS: Readonly<Record<string, Method>> = {
  ...Object.fromEntries(OF_STATE.map((name) => [name, ofGas(name)])),
  ...Object.fromEntries(UPDATES.map((pair) => [pair, ofGas(`updateThermoFrom${pair}`)])),
  equilibrate: withSound(({ gas }, state, [held, options]) =>
    gas.equilibrate(state, held as HeldPair, options as EquilibriumOptions),
  ),
  molMasses: ({ gas }) => listed(gas, gas.molMasses()),
  massf: ({ gas }, _, [given]) => gas.species.fractions(compositionOf(gas, given), "massf"),
  molef2massf: ({ gas }, _, [given]) => listed(gas, gas.molef2massf(compositionOf(gas, given))),
  massf2molef: ({ gas }, state, [given]) =>
    listed(gas, gas.massf2molef({ ...state, massf: compositionOf(gas, given) })),
  molef: ({ gas }, state) => listed(gas, gas.massf2molef(state)),
  conc: ({ gas }, state) => listed(gas, gas.massf2conc(state)),
  updateState: withSound(({ reactor }, state, args) => reactor?.updateState(state, ...(args as [number, number]))),
  flow: withSound(({ reactor }, state, args) =>
    Object.values((reactor as Reactor).flow(state, ...(args as [number, number]))),
  ),
  ignitionDelay: ({ reactor }, state, [options]) =>
    (reactor as Reactor).ignitionDelay(state, options as IgnitionOptions),
  gasflow({ gas }, state, args) {
    const name = String(args[0]);
    const site = programSite(name);
    const found = outcomeOf(PROCESSES[name], gas, state, site, (n, reader) =>
      reader.read(args[n - 1], site.about(`argument ${n} of ${name}`)),
    );
    Object.assign(state, { mu: NaN, k: NaN }, ...found.filter((one) => typeof one !== "number"));
    return found.filter((one) => typeof one === "number");
  },
};

export class Server {
  private readonly objects = new Map<number, Held>();

  constructor(private readonly listeners: ScriptOptions) {}

  /** A state's numbers are p, T, rho, u, a, mu, k and then its mass fractions. */
  answer({ head: [name, id, ...args], numbers }: Frame<Request>): Frame<Answer> {
    if (!Object.hasOwn(METHODS, name)) return { head: { value: this.manage(name, id, args) }, numbers: [] };
    const held = this.objects.get(id) as Held;
    const [p, T, rho, u, a, mu, k] = numbers;
    const massf = numbers.length === 0 ? {} : compositionOf(held.gas, numbers.slice(7));
    const state: GasState = { p, T, rho, u, a, mu, k, massf };
    const value = METHODS[name](held, state, args);
    const properties = [state.p, state.T, state.rho, state.u, state.a, state.mu, state.k];
    return {
      head: { value, ceaSavedData: state.ceaSavedData },
      numbers:
        numbers.length === 0 ? [] : properties.concat(state.massf === massf ? [] : listed(held.gas, state.massf)),
    };
  }

  private manage(name: string, id: number, [path, options, gasId, reactorOptions]: readonly unknown[]): unknown {
    if (name === "forget") return void this.objects.delete(id);
    const [workspace, files] = [new Workspace(this.listeners), options as MechanismOptions];
    if (name === "gas") {
      const gas = readGasFile(String(path), workspace, files);
      gas.updatesSound = true;
      this.objects.set(id, { gas });
      return gas.speciesNames;
    }
    const { gas } = this.objects.get(gasId as number) as Held;
    const update = readChemistry(String(path), gas, workspace, files.phase);
    const reactor = reactorOptions ? new Reactor(update, reactorOptions) : update;
    return void this.objects.set(id, { gas, reactor });
  }
}
