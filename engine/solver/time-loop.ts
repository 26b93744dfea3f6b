import type { Settings } from "../job/settings.js";
import { COLLAPSED_STEPS, stableStep, takeStep } from "./attempts.js";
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
  /** How many steps have given some cells first-order fluxes, and the sum over those steps of such cells. */
  fallbackSteps: number;
  fallbackCells: number;
  /** The largest step so far, and for how many steps in a row the step has been a small fraction of that. */
  largestStep: number;
  collapsedSteps: number;
  /** What conditions and users' functions keep from step to step. */
  readonly memory: Record<string, number>;
}

export const startingClock = (time: number): Clock => ({
  ...{ time, step: 0, dt: 0, retries: 0, repairs: 0 },
  ...{ fallbackSteps: 0, fallbackCells: 0, largestStep: 0, collapsedSteps: 0, memory: {} },
});

/** Why a run cannot go on: a cell that no attempt at a step left valid, or a step that has collapsed. */
export interface Breakdown {
  readonly dt: number;
  readonly fault?: Fault;
}

export interface Observer {
  /** @param before The time at which the step began. */
  afterStep(clock: Readonly<Clock>, before: number): void;
}

const MOST_GROWTH = 1.5;

function nextStepSize(settings: Settings, clock: Clock, stepper: Stepper): number {
  const { step, dt, time } = clock;
  // Beside a vacuum, signals change quickly.
  const checks = (step % settings.cfl_count === 0 || clock.fallbackSteps > 0) && !settings.fixed_time_step;
  // Local time steps need each cell's present rate.
  const rate = checks || settings.with_local_time_stepping ? stepper.signalRate(clock) : NaN;
  if (!checks) return settings.fixed_time_step ? settings.dt_init : dt;
  return Math.min(step === 0 ? settings.dt_init : MOST_GROWTH * dt, stableStep(settings, time, rate));
}

/** Viscous terms that come in late may shorten the step by any factor. */
function watchCollapse({ dt_collapse_ratio, viscous, viscous_delay }: Settings, clock: Clock): void {
  const isEarly = viscous && viscous_delay > 0 && (clock.memory.viscousStrength ?? 0) < 1;
  clock.largestStep = isEarly ? 0 : Math.max(clock.largestStep, clock.dt);
  clock.collapsedSteps = clock.dt < dt_collapse_ratio * clock.largestStep ? clock.collapsedSteps + 1 : 0;
}

/** The limit that the run has reached, if any. */
export function limitReached(
  { max_time, max_step }: Settings,
  { time, step }: Clock,
): "max_time" | "max_step" | undefined {
  return time >= max_time ? "max_time" : step >= max_step ? "max_step" : undefined;
}

/** Steps until a limit, or until `interrupts` after a step, or until the run breaks down. */
export function march(
  stepper: Stepper,
  clock: Clock,
  observers: readonly Observer[],
  interrupts: () => boolean,
): Breakdown | undefined {
  const { settings } = stepper.flow.mesh.job;
  while (!limitReached(settings, clock)) {
    const before = clock.time;
    rampViscosity(settings, clock);
    const wanted = nextStepSize(settings, clock, stepper);
    stepper.supervise("beforeStep", clock, wanted);
    const { dt, fault } = takeStep(stepper, clock, wanted);
    if (fault) return { dt, fault };
    clock.time += dt;
    clock.step += 1;
    clock.dt = dt;
    watchCollapse(settings, clock);
    stepper.supervise("afterStep", clock, dt);
    for (const observer of observers) observer.afterStep(clock, before);
    if (clock.collapsedSteps >= COLLAPSED_STEPS && clock.time < settings.max_time) return { dt };
    if (interrupts()) break;
  }
  return undefined;
}
