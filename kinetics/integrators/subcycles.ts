/** The loop that takes any integrator through an interval (Gollan & Jacobs 2020, §3.4). */
import type { Plan } from "./trial.js";

export interface Attempt<S> {
  /** The state after a step of `wanted`, or of what remains if that is less. */
  readonly state: S;
  readonly wanted: number;
  readonly accepted: boolean;
  readonly nextStep: number;
}

export interface Limits {
  readonly maxAttempts: number;
  readonly maxSubcycles: number;
}

export interface Outcome {
  /** The step to begin the next interval with. */
  readonly step: number;
  readonly outOfAttempts: boolean;
  readonly outOfSubcycles: boolean;
}

/** It ends early at a state that is `finished`. */
export function subcycles<S>(
  attempt: (state: S, plan: Plan) => Attempt<S>,
  start: S,
  interval: Omit<Plan, "failures">,
  { maxAttempts, maxSubcycles }: Limits,
  finished: (state: S) => boolean = () => false,
): Outcome & { readonly state: S } {
  let state = start;
  let { remaining, suggested } = interval;
  let failures = 0;
  let count = 0;
  do {
    const { wanted, accepted, nextStep, state: next } = attempt(state, { suggested, remaining, failures });
    const h = Math.min(wanted, remaining);
    // A step that was cut short to end the interval is no reason to shorten the next.
    suggested = accepted && h < wanted && nextStep > h ? Math.max(nextStep, wanted) : nextStep;
    failures = accepted ? 0 : failures + 1;
    if (accepted) {
      state = next;
      remaining = finished(state) ? 0 : remaining - h;
      count += 1;
    }
  } while (remaining > 0 && failures < maxAttempts && count < maxSubcycles);
  return { state, step: suggested, outOfAttempts: failures > 0, outOfSubcycles: remaining > 0 && failures === 0 };
}
