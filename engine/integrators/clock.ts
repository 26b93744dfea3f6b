import { clamp } from "../../core/numerics/sums.js";
import { valuesAt } from "../../core/numerics/time-table.js";
import type { Controls } from "../discretisations/controls.js";
import type { Settings } from "../job/settings.js";
import type { Convergence } from "./convergence.js";
import type { Steering } from "./steady/steering.js";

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
  readonly convergence: Convergence;
  /** Present in a steady run. */
  steering?: Steering;
}

export const startingClock = (time: number): Clock => ({
  ...{ time, step: 0, dt: 0, retries: 0, repairs: 0 },
  ...{ fallbackSteps: 0, fallbackCells: 0, largestStep: 0, collapsedSteps: 0, memory: {}, convergence: {} },
});

/** The controls that follow from the clock alone. */
export function timedControls(settings: Settings, { time, memory }: Clock): Omit<Controls<number>, "dt"> {
  const { reaction_fraction_schedule: fractions, ignition_time_start: start, ignition_time_stop: stop } = settings;
  const fraction = fractions.length > 0 ? clamp(valuesAt(fractions, time)[0], 0, 1) : 1;
  return {
    reactionFraction: time >= settings.reaction_time_delay ? fraction : 0,
    ignites: Number(time >= start && (time <= stop || stop === 0)),
    viscousStrength: settings.viscous_delay > 0 ? (memory.viscousStrength ?? 0) : 1,
    reconstructs: Number(time >= settings.interpolation_delay),
    flattening: 0,
  };
}

/** After `viscous_delay`, each step brings the viscous terms in a little further. */
export function rampViscosity({ viscous_delay, viscous_factor_increment }: Settings, { time, memory }: Clock): void {
  if (viscous_delay > 0 && time >= viscous_delay)
    memory.viscousStrength = Math.min((memory.viscousStrength ?? 0) + viscous_factor_increment, 1);
}

/** Whether there is no earlier time step to go by: at the start, or after the steps of a steady run. */
export const isFirstInTime = ({ step, dt }: Clock): boolean => step === 0 || dt === 0;
