/** What the chemistry update gives an integrator, and what it gets back. */
import { sum } from "../../core/numerics/sums.js";
import type { Reaction } from "../mechanism.js";
import type { BothWays, Concentrations } from "../rates.js";

/** The equations at the start of a step, with their rate coefficients held fixed. */
export interface Problem {
  readonly reactions: readonly Reaction[];
  readonly y: Concentrations;
  /** The rates of progress at `y`. */
  readonly progress: readonly BothWays[];
  /** How many attempts at this step have failed. */
  readonly failures: number;
  readonly progressAt: (y: Concentrations) => BothWays[];
}

export interface Trial {
  /** Concentrations at the end of the step. None is negative. */
  readonly y: Concentrations;
  readonly accepted: boolean;
  /** The size for the next step, or for another attempt at this one. */
  readonly nextStep: number;
}

/** What an integrator needs to choose its next step. */
export interface Plan {
  /** The step that the last attempt proposed, or not positive if there was none. */
  readonly suggested: number;
  readonly remaining: number;
  /** How many attempts at this step have failed. */
  readonly failures: number;
}

/** The step to try, before it is cut to the end of the interval. `first` gives one from the rates alone. */
export function wantedStep({ suggested, remaining, failures }: Plan, first: (longest: number) => number): number {
  // Two failures in a row mean that the old step belongs to another state, as when a shock has passed.
  return suggested > 0 && failures < 2 ? suggested : first(suggested > 0 ? suggested : remaining);
}

/** The concentration below which a species does not limit the step: a billionth of the mixture. */
export function traceLevel(y: Concentrations): number {
  return 1e-9 * sum(y);
}

/** The largest of some errors. A NaN among them counts as a very large error. */
export function worst(errors: readonly number[]): number {
  const GROSS = 1e30;
  return sum(errors) < GROSS ? Math.max(...errors) : GROSS;
}
