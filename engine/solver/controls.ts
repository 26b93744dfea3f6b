/** The numbers that the time loop sets for the kernels. */
import { clamp } from "../../core/numerics/sums.js";
import { valuesAt } from "../job/schedules.js";
import type { Settings } from "../job/settings.js";
import type { Clock } from "./time-loop.js";

export const CONTROL_NAMES = [
  "dt",
  "fastestSignal",
  "reactionFraction",
  "ignites",
  "viscousStrength",
  "reconstructs",
] as const;
export type Controls<T> = Record<(typeof CONTROL_NAMES)[number], T>;

/** Those that follow from the clock alone. */
export function timedControls(
  settings: Settings,
  { time, memory }: Clock,
): Omit<Controls<number>, "dt" | "fastestSignal"> {
  const { reaction_fraction_schedule: fractions, ignition_time_start: start, ignition_time_stop: stop } = settings;
  const fraction = fractions.length > 0 ? clamp(valuesAt(fractions, time)[0], 0, 1) : 1;
  return {
    reactionFraction: time >= settings.reaction_time_delay ? fraction : 0,
    ignites: Number(time >= start && (time <= stop || stop === 0)),
    viscousStrength: settings.viscous_delay > 0 ? (memory.viscousStrength ?? 0) : 1,
    reconstructs: Number(time >= settings.interpolation_delay),
  };
}

/** After `viscous_delay`, each step brings the viscous terms in a little further. */
export function rampViscosity({ viscous_delay, viscous_factor_increment }: Settings, { time, memory }: Clock): void {
  if (viscous_delay > 0 && time >= viscous_delay)
    memory.viscousStrength = Math.min((memory.viscousStrength ?? 0) + viscous_factor_increment, 1);
}
