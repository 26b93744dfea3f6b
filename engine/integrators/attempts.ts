/** What is tried when a step leaves an invalid cell: a smaller step, and once that has failed, first-order fluxes there. */
import { valuesAt } from "../../core/numerics/time-table.js";
import { FAULTS_OF_FLUXES } from "../equations/faults.js";
import { hasElements } from "../job/scheme-settings.js";
import type { Settings } from "../job/settings.js";
import { keyOf, type CellAddress } from "../mesh/cell-address.js";
import { isFirstInTime, type Clock } from "./clock.js";
import type { Fault, Integrator } from "./integrator.js";

const RETRY_FACTOR = 0.2;
/** Smaller steps have failed too if they have come to this fraction of the largest: a cell is draining, however slowly it is stepped. */
const FUTILE = 1e-6;
/** A run stops after this many collapsed steps in a row. It falls back, if it can, after half as many. */
export const COLLAPSED_STEPS = 200;
/** New fluxes can upset the next cell, so a step may be made this many times with more cells troubled. */
const MOST_PASSES = 20;

export interface Stepping {
  readonly integrator: Integrator;
  readonly settings: Settings;
}

/** The step that was taken, or with a `fault` the last that was tried. */
interface Outcome {
  readonly dt: number;
  readonly fault?: Fault;
}

/** The step that the CFL number allows, for a signal that crosses a cell `rate` times a second. */
export function stableStep({ cfl_schedule, cfl_value, dt_max }: Settings, time: number, rate: number): number {
  return Math.min((cfl_schedule.length > 0 ? valuesAt(cfl_schedule, time)[0] : cfl_value) / rate, dt_max);
}

/** Makes the step again, with each cell that it left invalid added to `troubled`, while there are new ones. */
function advanceFallingBack(
  integrator: Integrator,
  clock: Clock,
  dt: number,
  troubled: Map<string, CellAddress>,
): Fault[] {
  for (let pass = 1; ; pass++) {
    const faults = integrator.advance(clock, dt, [...troubled.values()]);
    const fresh = faults.filter((fault) => FAULTS_OF_FLUXES.includes(fault.code) && !troubled.has(keyOf(fault)));
    if (fresh.length === 0 || pass === MOST_PASSES) return faults;
    for (const fault of fresh) troubled.set(keyOf(fault), fault);
  }
}

function attempts(
  { integrator, settings }: Stepping,
  clock: Clock,
  wanted: number,
  fallsBack: boolean,
  least = 0,
): Outcome {
  const { max_attempts_for_step } = settings;
  const troubled = fallsBack ? new Map<string, CellAddress>() : undefined;
  for (let [dt, attempt] = [wanted, 1]; ; dt *= RETRY_FACTOR, attempt++) {
    const [fault] = troubled ? advanceFallingBack(integrator, clock, dt, troubled) : integrator.advance(clock, dt);
    if (!fault) {
      clock.fallbackSteps += troubled?.size ? 1 : 0;
      clock.fallbackCells += troubled?.size ?? 0;
      return { dt };
    }
    // A step too small to move the clock would never end the run.
    const isLast = attempt === max_attempts_for_step || clock.time + RETRY_FACTOR * dt === clock.time;
    if (isLast || (dt < least && FAULTS_OF_FLUXES.includes(fault.code))) return { dt, fault };
    clock.retries += 1;
  }
}

/** A run falls back only after smaller steps have failed it once, so one that they can save has its own scheme throughout. */
export function takeStep(stepping: Stepping, clock: Clock, wanted: number): Outcome {
  const { integrator, settings } = stepping;
  if (!settings.positivity_fallback || hasElements(settings)) return attempts(stepping, clock, wanted, false);
  if (clock.fallbackSteps > 0) return attempts(stepping, clock, wanted, true);
  if (clock.collapsedSteps < COLLAPSED_STEPS / 2) {
    const outcome = attempts(stepping, clock, wanted, false, FUTILE * clock.largestStep);
    if (!outcome.fault || !FAULTS_OF_FLUXES.includes(outcome.fault.code)) return outcome;
  }
  if (settings.fixed_time_step || isFirstInTime(clock)) return attempts(stepping, clock, wanted, true);
  const stable = stableStep(settings, clock.time, integrator.signalRate(clock));
  return attempts(stepping, clock, Math.min(stable, Math.max(clock.largestStep, wanted)), true);
}
