/** Runge–Kutta–Fehlberg 4(5) (Fehlberg 1969, NASA TR R-315, Table III), with the step control of Press et al. */
import { clamp, dot } from "../../core/numerics/sums.js";
import type { RkfSettings } from "../mechanism.js";
import { netRates } from "../rates.js";
import { traceLevel, worst, type Problem, type Trial } from "./trial.js";

const STAGES = [
  [1 / 4],
  [3 / 32, 9 / 32],
  [1932 / 2197, -7200 / 2197, 7296 / 2197],
  [439 / 216, -8, 3680 / 513, -845 / 4104],
  [-8 / 27, 2, -3544 / 2565, 1859 / 4104, -11 / 40],
];
const FIFTH_ORDER = [16 / 135, 0, 6656 / 12825, 28561 / 56430, -9 / 50, 2 / 55];
/** The fifth-order weights less the fourth-order ones. */
const ERROR = [1 / 360, 0, -128 / 4275, -2197 / 75240, 1 / 50, 2 / 55];

const SAFETY = 0.9;
const MOST_GROWTH = 5;
/** The least factor on a step. It is small, so that a first step that is far too long is cut within `maxAttempts`. */
const MOST_SHRINKAGE = 0.01;

export function rkfStep({ errTol }: RkfSettings, { reactions, y, progress, progressAt }: Problem, h: number): Trial {
  // slopes[s] holds species s's derivative at each stage so far.
  let slopes = netRates(reactions, progress, y).map((rate) => [rate]);
  const advanced = (weights: number[], known: number[][]): number[] =>
    y.map((y0, s) => y0 + h * dot(weights, known[s]));
  for (const weights of STAGES) {
    const stage = advanced(weights, slopes);
    const rates = netRates(reactions, progressAt(stage), stage);
    slopes = slopes.map((known, s) => [...known, rates[s]]);
  }
  const next = advanced(FIFTH_ORDER, slopes);
  const floor = traceLevel(y);
  // A negative concentration counts as error, so that clipping it to zero cannot create much mass.
  const errors = next.map((y1, s) => Math.max(Math.abs(h * dot(ERROR, slopes[s])), -y1) / (Math.max(y1, y[s]) + floor));
  const error = worst(errors) / errTol;
  const accepted = error <= 1;
  const factor = SAFETY * (error + 1e-30) ** (accepted ? -1 / 5 : -1 / 4);
  return { y: next.map((y1) => Math.max(y1, 0)), accepted, nextStep: h * clamp(factor, MOST_SHRINKAGE, MOST_GROWTH) };
}
