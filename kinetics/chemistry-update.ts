import type { GasModel } from "../gas/gas-model.js";
import type { GasState } from "../gas/gas-state.js";
import { InputError } from "../gas/input/input-error.js";
import { programSite } from "../gas/input/readers.js";
import { CheckedScheme, ReactionScheme } from "./input/reaction-scheme.js";
import type { Mechanism } from "./mechanism.js";
import type { RateLaw } from "./rate-laws.js";
import { entryOfRateLaw } from "./input/rate-entry.js";
import { FAILURES, react } from "./react.js";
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
    const charge = { rho: state.rho, u: state.u, T: state.T, massf: gas.species.fractions(state.massf, "massf") };
    const reacted = react(
      this.chemistry,
      charge,
      { remaining: dt, suggested: dtSuggest },
      (this.rigidStep ??= this.stiffStep()),
    );
    if (reacted.outOfAttempts || reacted.outOfSubcycles) {
      const cause = reacted.outOfAttempts ? FAILURES.outOfAttempts : FAILURES.outOfSubcycles;
      throw new InputError(`at T = ${state.T.toFixed(1)} K, ${cause}.`);
    }
    state.massf = gas.species.named(reacted.massf);
    gas.updateThermoFromRHOU(state);
    return reacted.step;
  }
}
