import type { Settings } from "../job/settings.js";
import { isSteady } from "../job/steady-settings.js";
import { COLLAPSED_STEPS, stableStep, takeStep, type Stepping } from "./attempts.js";
import { isFirstInTime, rampViscosity, timedControls, type Clock } from "./clock.js";
import { hasConverged, noteResiduals } from "./convergence.js";
import type { Callback, Fault } from "./integrator.js";

/** Why a run cannot go on: a cell that no attempt at a step left valid, or a step that has collapsed. */
export interface Breakdown {
  readonly dt: number;
  readonly fault?: Fault;
}

const MOST_GROWTH = 1.5;

function nextStepSize({ integrator, settings }: Stepping, clock: Clock): number {
  const { step, dt, time } = clock;
  // Beside a vacuum, signals change quickly.
  const checks =
    (isFirstInTime(clock) || step % settings.cfl_count === 0 || clock.fallbackSteps > 0) && !settings.fixed_time_step;
  // Local time steps need each cell's present rate.
  const rate = checks || settings.with_local_time_stepping ? integrator.signalRate(clock) : NaN;
  if (!checks) return settings.fixed_time_step ? settings.dt_init : dt;
  return Math.min(isFirstInTime(clock) ? settings.dt_init : MOST_GROWTH * dt, stableStep(settings, time, rate));
}

/** Viscous terms that come in late may shorten the step by any factor. */
function watchCollapse({ dt_collapse_ratio, viscous, viscous_delay }: Settings, clock: Clock): void {
  const isEarly = viscous && viscous_delay > 0 && (clock.memory.viscousStrength ?? 0) < 1;
  clock.largestStep = isEarly ? 0 : Math.max(clock.largestStep, clock.dt);
  clock.collapsedSteps = clock.dt < dt_collapse_ratio * clock.largestStep ? clock.collapsedSteps + 1 : 0;
}

/** After its first steps, a run samples its residual this often, or in a long run at least 100 times for each power of ten. */
const betweenSamples = (step: number): number => Math.max(10, 10 ** (Math.floor(Math.log10(step)) - 2));

function sampleResiduals({ integrator, settings }: Stepping, clock: Clock): void {
  const { step, time, convergence } = clock;
  const isDue = step <= (convergence.reference?.lastStep ?? step) || step % betweenSamples(step) === 0;
  const norms = isDue && integrator.residualNorms?.();
  if (!norms) return;
  const { viscousStrength, reconstructs } = timedControls(settings, clock);
  const reacts = !settings.reacting || time - clock.dt >= settings.reaction_time_delay;
  const isProvisional = (settings.viscous && viscousStrength < 1) || !reconstructs || !reacts;
  noteResiduals(settings, convergence, { ...norms, step, isProvisional });
}

export type Limit = "converged" | "stalled" | "reached max_time" | "reached max_step";

/** Why the run is over, if it is. */
export function limitReached(settings: Settings, { time, step, convergence, steering }: Clock): Limit | undefined {
  if (hasConverged(settings, convergence)) return "converged";
  if (steering?.stall) return "stalled";
  if (time >= settings.max_time && !isSteady(settings)) return "reached max_time";
  return step >= settings.max_step ? "reached max_step" : undefined;
}

/** Steps until a limit, or until a callback interrupts, or until the run breaks down. */
export function march(stepping: Stepping, clock: Clock, callbacks: readonly Callback[]): Breakdown | undefined {
  const { settings } = stepping;
  while (!limitReached(settings, clock)) {
    const before = clock.time;
    rampViscosity(settings, clock);
    const wanted = nextStepSize(stepping, clock);
    for (const callback of callbacks) callback.beforeStep?.(clock, wanted);
    const { dt, fault } = takeStep(stepping, clock, wanted);
    if (fault) return { dt, fault };
    clock.time += dt;
    clock.step += 1;
    clock.dt = dt;
    watchCollapse(settings, clock);
    sampleResiduals(stepping, clock);
    for (const callback of callbacks) callback.afterStep?.(clock, before);
    if (clock.collapsedSteps >= COLLAPSED_STEPS && clock.time < settings.max_time) return { dt };
    if (callbacks.some((callback) => callback.interrupts?.(clock))) break;
  }
  return undefined;
}
