/** What the chemistry update gives an integrator, and what it gets back. */
import { sum } from "../../gas/sums.js";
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

/** The concentration below which a species does not limit the step: a billionth of the mixture. */
export function traceLevel(y: Concentrations): number {
  return 1e-9 * sum(y);
}

/** The largest of some errors. A NaN among them counts as a very large error. */
export function worst(errors: readonly number[]): number {
  const GROSS = 1e30;
  return sum(errors) < GROSS ? Math.max(...errors) : GROSS;
}
