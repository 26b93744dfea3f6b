/** Finds the temperature at which a property that rises with temperature takes a given value. */
import { implicitRoot } from "../../core/numerics/implicit-function.js";
import { isDifferentiating, withoutDerivatives } from "../../core/numerics/intrinsics.js";
import { fitHeatCapacity, mixedFit, onInterval, type Fit, type Interval, type Sloped } from "./fit.js";

/** The property less its wanted value. */
export type Residual = (fit: Fit, T: number) => Sloped;

/** A temperature in K, and the mixture's Cp there. Both are NaN when there is no solution. */
export interface Solution {
  readonly T: number;
  readonly cp: number;
}

/** The accuracy in K that Gollan & Jacobs (2020, §2.2) ask for. */
const ACCURACY = 1e-6;
/** Newton's method converges quadratically: after a step this small relative to T, the error is below ACCURACY. */
const LAST_STEP = 1e-5;
const NEWTON_STEPS = 6;
const BRACKET_STEPS = 100;
const HOTTEST = 1e7;

/** Newton's method (equation 2.13) on one interval's polynomial. The root is `found` only if it is in that interval. */
function newton(
  interval: Interval,
  massf: readonly number[],
  guess: number,
  residual: Residual,
): Solution & { found: boolean } {
  const fit = mixedFit(interval, massf);
  let T = guess;
  let steps = 0;
  let converged: boolean;
  do {
    const { value, slope } = residual(fit, T);
    const step = value / slope;
    T -= step;
    steps += 1;
    converged = Math.abs(step) < LAST_STEP * T;
  } while (!converged && steps < NEWTON_STEPS);
  const found = converged && T > interval.lower - ACCURACY && T < interval.upper + ACCURACY;
  return { T, cp: fitHeatCapacity(fit, T), found };
}

/** Newton's method inside a shrinking bracket, with bisection whenever it would leave. It needs no good guess. */
function bracketed(
  intervals: readonly Interval[],
  massf: readonly number[],
  guess: number,
  residual: Residual,
): Solution {
  let T = guess > 0 && guess < HOTTEST ? guess : 1000;
  let low = 0;
  let high = HOTTEST;
  let steps = 0;
  let cp: number;
  let converged: boolean;
  do {
    // Every interval's fit is given a `drift`, so that a kernel compiles the residual once and not once for each.
    const fit = onInterval(intervals, T, (interval) => {
      const { base, origin, drift } = mixedFit(interval, massf);
      return { base, origin, drift: drift ?? base.map(() => 0) };
    });
    const here = residual(fit, T);
    cp = fitHeatCapacity(fit, T);
    low = here.value < 0 ? T : low;
    high = here.value > 0 ? T : high;
    const next = T - here.value / here.slope;
    // Fits that are not blended leave a small jump, and a root inside it is found by the bracket alone.
    const pinned = low > 0 && high < HOTTEST && high - low < ACCURACY;
    const settled = next > 0 && Math.abs(next - T) < ACCURACY;
    converged = settled || pinned;
    T = settled || (next > low && next < high) ? next : 0.5 * (low + high);
    steps += 1;
  } while (!converged && steps < BRACKET_STEPS);
  return converged ? { T, cp } : { T: NaN, cp: NaN };
}

export function solveTemperature(
  intervals: readonly Interval[],
  massf: readonly number[],
  guess: number,
  residual: Residual,
): Solution {
  const solution = withoutDerivatives((): Solution => {
    const { T, cp, found } = onInterval(intervals, guess, (interval) => newton(interval, massf, guess, residual));
    return found ? { T, cp } : bracketed(intervals, massf, guess, residual);
  });
  if (!isDifferentiating()) return solution;
  return onInterval(intervals, solution.T, (interval) => {
    const fit = mixedFit(interval, massf);
    const [T] = implicitRoot([solution.T], ([at]) => [residual(fit, at).value]);
    return { T, cp: fitHeatCapacity(fit, T) };
  });
}
