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

/** The state of the integration part of the way through an interval. */
export interface Progress<S> extends Plan {
  readonly state: S;
  /** The steps that have been accepted. */
  readonly count: number;
}

export const progressFrom = <S>(state: S, interval: Omit<Plan, "failures">): Progress<S> => ({
  ...{ state, remaining: interval.remaining, suggested: interval.suggested },
  ...{ failures: 0, count: 0 },
});

export const goesOn = ({ remaining, failures, count }: Progress<unknown>, limits: Limits): boolean =>
  remaining > 0 && failures < limits.maxAttempts && count < limits.maxSubcycles;

export function outcomeOf<S>({ state, suggested, remaining, failures }: Progress<S>): Outcome & { readonly state: S } {
  return { state, step: suggested, outOfAttempts: failures > 0, outOfSubcycles: remaining > 0 && failures === 0 };
}

/** Steps until the interval ends, a limit is met, or a step reaches a state that `stops` it. */
export function stepsUntil<S>(
  attempt: (state: S, plan: Plan) => Attempt<S>,
  from: Progress<S>,
  limits: Limits,
  stops: (state: S) => boolean,
): Progress<S> {
  let { state, remaining, suggested, failures, count } = from;
  let stopped: boolean;
  do {
    const { wanted, accepted, nextStep, state: next } = attempt(state, { suggested, remaining, failures });
    const h = Math.min(wanted, remaining);
    // A step that was cut short to end the interval is no reason to shorten the next.
    suggested = accepted && h < wanted && nextStep > h ? Math.max(nextStep, wanted) : nextStep;
    failures = accepted ? 0 : failures + 1;
    if (accepted) {
      state = next;
      remaining -= h;
      count += 1;
    }
    stopped = accepted && stops(state);
  } while (!stopped && goesOn({ state, remaining, suggested, failures, count }, limits));
  return { state, remaining, suggested, failures, count };
}

/** The whole interval. It ends early at a state that is `finished`. */
export function subcycles<S>(
  attempt: (state: S, plan: Plan) => Attempt<S>,
  start: S,
  interval: Omit<Plan, "failures">,
  limits: Limits,
  finished: (state: S) => boolean = () => false,
): Outcome & { readonly state: S } {
  const end = stepsUntil(attempt, progressFrom(start, interval), limits, finished);
  return outcomeOf({ ...end, remaining: end.failures === 0 && finished(end.state) ? 0 : end.remaining });
}
