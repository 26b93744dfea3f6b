import { valuesAt } from "../job/schedules.js";
import type { Settings } from "../job/settings.js";
import { rampViscosity } from "./controls.js";
import type { Fault, Stepper } from "./stepper.js";

/** Where a run has got to. With the flow, it is all that an exact resume needs. */
export interface Clock {
  time: number;
  step: number;
  /** The size of the last step, or 0 before the first. */
  dt: number;
  /** How many attempts have failed and been made again, and how many invalid cells have been replaced. */
  retries: number;
  repairs: number;
  /** What conditions and users' functions keep from step to step. */
  readonly memory: Record<string, number>;
}

export interface Observer {
  /** @param before The time at which the step began. */
  afterStep(clock: Readonly<Clock>, before: number): void;
}

const MOST_GROWTH = 1.5;
const RETRY_FACTOR = 0.2;

function nextStepSize(settings: Settings, clock: Clock, stepper: Stepper): number {
  const { step, dt, time } = clock;
  const checks = step % settings.cfl_count === 0 && !settings.fixed_time_step;
  // Local time steps need each cell's present rate.
  const rate = checks || settings.with_local_time_stepping ? stepper.signalRate(clock) : NaN;
  if (!checks) return settings.fixed_time_step ? settings.dt_init : dt;
  const cfl = settings.cfl_schedule.length > 0 ? valuesAt(settings.cfl_schedule, time)[0] : settings.cfl_value;
  return Math.min(step === 0 ? settings.dt_init : MOST_GROWTH * dt, cfl / rate, settings.dt_max);
}

/** The limit that the run has reached, if any. */
export function limitReached(
  { max_time, max_step }: Settings,
  { time, step }: Clock,
): "max_time" | "max_step" | undefined {
  return time >= max_time ? "max_time" : step >= max_step ? "max_step" : undefined;
}

/** Steps until a limit, or until `interrupts` after a step, or returns the fault of a step that no attempt could take. */
export function march(
  stepper: Stepper,
  clock: Clock,
  observers: readonly Observer[],
  interrupts: () => boolean,
): (Fault & { dt: number }) | undefined {
  const { settings } = stepper.flow.mesh.job;
  while (!limitReached(settings, clock)) {
    const before = clock.time;
    rampViscosity(settings, clock);
    let dt = nextStepSize(settings, clock, stepper);
    stepper.supervise("beforeStep", clock, dt);
    for (let attempt = 1; ; attempt++) {
      const fault = stepper.advance(clock, dt);
      if (!fault) break;
      // A step too small to move the clock would never end the run.
      if (attempt === settings.max_attempts_for_step || before + RETRY_FACTOR * dt === before) return { ...fault, dt };
      dt *= RETRY_FACTOR;
      clock.retries += 1;
    }
    clock.time += dt;
    clock.step += 1;
    clock.dt = dt;
    stepper.supervise("afterStep", clock, dt);
    for (const observer of observers) observer.afterStep(clock, before);
    if (interrupts()) break;
  }
  return undefined;
}
