import type { Settings } from "../job/settings.js";
import type { Fault, Stepper } from "./stepper.js";

/** Where a run has got to. With the flow, it is all that an exact resume needs. */
export interface Clock {
  time: number;
  step: number;
  /** The size of the last step, or 0 before the first. */
  dt: number;
  /** How many attempts have failed and been made again. */
  retries: number;
}

export interface Observer {
  /** @param before The time at which the step began. */
  afterStep(clock: Readonly<Clock>, before: number): void;
}

const MOST_GROWTH = 1.5;
const RETRY_FACTOR = 0.2;

function nextStepSize(settings: Settings, { step, dt }: Clock, stepper: Stepper): number {
  if (settings.fixed_time_step) return settings.dt_init;
  if (step % settings.cfl_count !== 0) return dt;
  const wanted = step === 0 ? settings.dt_init : MOST_GROWTH * dt;
  return Math.min(wanted, settings.cfl_value / stepper.signalRate(), settings.dt_max);
}

/** Steps until `max_time` or `max_step`, or returns the fault of a step that no attempt could take. */
export function march(
  settings: Settings,
  stepper: Stepper,
  clock: Clock,
  observers: readonly Observer[],
): (Fault & { dt: number }) | undefined {
  while (clock.time < settings.max_time && clock.step < settings.max_step) {
    const before = clock.time;
    let dt = nextStepSize(settings, clock, stepper);
    for (let attempt = 1; ; attempt++) {
      const fault = stepper.advance(dt, before >= settings.reaction_time_delay);
      if (!fault) break;
      // A step too small to move the clock would never end the run.
      if (attempt === settings.max_attempts_for_step || before + RETRY_FACTOR * dt === before) return { ...fault, dt };
      dt *= RETRY_FACTOR;
      clock.retries += 1;
    }
    clock.time += dt;
    clock.step += 1;
    clock.dt = dt;
    for (const observer of observers) observer.afterStep(clock, before);
  }
  return undefined;
}
