import type { GasModel } from "../gas/gas-model.js";
import type { GasState } from "../gas/gas-state.js";
import { InputError } from "../core/input/input-error.js";
import { programSite } from "../core/input/readers.js";
import { STIFF_TOLERANCES, USUAL_SUBCYCLES } from "./input/chemistry-settings.js";
import { CheckedScheme, ReactionScheme } from "./input/reaction-scheme.js";
import type { ChemistrySettings, Mechanism } from "./mechanism.js";
import type { RateLaw } from "./rate-laws.js";
import { entryOfRateLaw } from "./input/rate-entry.js";
import { FAILURES, react, type Reacted } from "./react.js";
import { reactorStep, type Chemistry, type ReactorStep } from "./reactors/equations.js";

/** A `Reaction{}` table, with its rates in mol, cm³ and s; see docs/reactions.md. */
export interface ReactionInput {
  readonly equation: string;
  readonly fr?: RateLaw;
  readonly br?: RateLaw;
  readonly efficiencies?: Readonly<Record<string, number>>;
  readonly orders?: Readonly<Record<string, number>>;
  readonly reverseOrders?: Readonly<Record<string, number>>;
}

/** The contents of a reaction file: its reactions, and the options of its `Config{}`. */
export interface SchemeInput {
  readonly reactions: readonly ReactionInput[];
  readonly config?: Readonly<Record<string, unknown>>;
}

function checked({ reactions, config = {} }: SchemeInput, gas: GasModel): CheckedScheme {
  const scheme = new ReactionScheme();
  scheme.configure(config, programSite("config"));
  for (const { equation, fr, br, ...others } of reactions) {
    const table = { 1: equation, fr: fr && entryOfRateLaw(fr), br: br && entryOfRateLaw(br), ...others };
    scheme.declare(table, programSite("reaction"));
  }
  return scheme.resolve(gas);
}

const FOR_LONG_CALLS: Partial<ChemistrySettings> = {
  odeStep: { method: "rosenbrock", ...STIFF_TOLERANCES, errTol: 1e-6 },
  tightTempCoupling: true,
  maxAttempts: 20,
};

/** A closed, insulated reactor of fixed volume. */
export class ChemistryUpdate {
  /** @internal */
  readonly mechanism: Mechanism;
  private rigidStep?: ReactorStep;

  constructor(
    readonly gasModel: GasModel,
    scheme: SchemeInput | CheckedScheme,
  ) {
    this.mechanism = (scheme instanceof CheckedScheme ? scheme : checked(scheme, gasModel)).mechanism;
  }

  /** @internal */
  get chemistry(): Chemistry {
    return { gas: this.gasModel.mixture, mechanism: this.mechanism };
  }

  /** @internal Rosenbrock's step, for parcels of one shape. The engine's subclass compiles it. */
  stiffStep(): ReactorStep {
    return (input) => reactorStep(this.chemistry, input);
  }

  /**
   * Lets `state` react for `dt` seconds at its density and internal energy, and updates its `massf`, `T` and `p`.
   * @param dtSuggest What the last call returned. Without it, a first step is chosen from the rates.
   * @returns The step to suggest next time.
   */
  updateState(state: GasState, dt: number, dtSuggest = -1): number {
    if (!(dt >= 0 && dt < Infinity)) throw new InputError(`the time interval is ${dt}. It must not be negative.`);
    const gas = this.gasModel;
    gas.updateThermoFromRHOU(state);
    if (dt === 0) return dtSuggest;
    const initial = { rho: state.rho, u: state.u, T: state.T, massf: gas.species.fractions(state.massf, "massf") };
    const reactBy = (chemistry: Chemistry): Reacted =>
      react(chemistry, initial, { remaining: dt, suggested: dtSuggest }, (this.rigidStep ??= this.stiffStep()));
    const { settings } = this.mechanism;
    let reacted = reactBy(this.chemistry);
    // Near equilibrium an explicit method can only take short steps, however long the interval.
    if (reacted.outOfSubcycles && settings.odeStep.method !== "rosenbrock" && settings.maxSubcycles >= USUAL_SUBCYCLES)
      reacted = reactBy({
        ...this.chemistry,
        mechanism: { ...this.mechanism, settings: { ...settings, ...FOR_LONG_CALLS } },
      });
    if (reacted.outOfAttempts || reacted.outOfSubcycles) {
      const cause = reacted.outOfAttempts ? FAILURES.outOfAttempts : FAILURES.outOfSubcycles;
      throw new InputError(`at T = ${state.T.toFixed(1)} K, ${cause}.`);
    }
    state.massf = gas.species.named(reacted.massf);
    gas.updateThermoFromRHOU(state);
    return reacted.step;
  }
}
