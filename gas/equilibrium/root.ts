import { notConverged } from "./balances.js";

/** A function's value and slope. `at` is the caller's own record of that evaluation. */
export interface Sample<T> {
  readonly at: T;
  readonly value: number;
  readonly slope: number;
}

/** If the function jumps across zero at a discontinuity, `beyond` is the sample on the other side of it. */
export interface Root<T> extends Sample<T> {
  readonly beyond?: Sample<T>;
}

const ACCURACY = 1e-11;

/**
 * The zero of an increasing function, or the end of the range that is nearest to it. Newton's steps are limited to
 * `longestStep`, and are replaced by bisection when they would leave the bracket or are not shrinking.
 */
export function rootOf<T>(
  start: number,
  range: { readonly low: number; readonly high: number; readonly longestStep: number },
  sampleAt: (x: number) => Sample<T>,
): Root<T> {
  let { low, high } = range;
  let [below, above]: (Sample<T> | undefined)[] = [];
  for (let x = start, lastStep = Infinity, steps = 0; steps < 200; steps++) {
    const sample = sampleAt(x);
    if (Number.isNaN(sample.value)) break;
    const newton = -sample.value / Math.max(sample.slope, 0);
    if (sample.value === 0 || (Math.abs(newton) < ACCURACY && sample.slope < Infinity)) return sample;
    if (sample.value < 0) [low, below] = [x, sample];
    else [high, above] = [x, sample];
    if (high - low < 0.1 * ACCURACY) return { ...sample, beyond: sample === below ? above : below };
    const next = x + Math.sign(newton) * Math.min(Math.abs(newton), range.longestStep);
    const trusted = next > low && next < high && Math.abs(newton) < 0.7 * lastStep;
    const taken = below && above && !trusted ? 0.5 * (low + high) : Math.min(Math.max(next, low), high);
    [lastStep, x] = [Math.abs(taken - x), taken];
  }
  throw notConverged();
}
