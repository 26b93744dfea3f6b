import { notConverged } from "./balances.js";

/** A function's value and slope, and what was found on the way to them. */
export interface Sample<T> {
  readonly at: T;
  readonly value: number;
  readonly slope: number;
}

/** Where a function steps over zero without meeting it, `beyond` is its other side. */
export interface Root<T> extends Sample<T> {
  readonly beyond?: Sample<T>;
}

const ACCURACY = 1e-11;

/**
 * The zero of a rising function, or the end of the range that is nearest to it. Newton's method goes no further than
 * `reach` at a time, and gives way to bisection when it would leave the bracket or fails to close in.
 */
export function rootOf<T>(
  start: number,
  range: { readonly low: number; readonly high: number; readonly reach: number },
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
    const next = x + Math.sign(newton) * Math.min(Math.abs(newton), range.reach);
    const trusted = next > low && next < high && Math.abs(newton) < 0.7 * lastStep;
    const taken = below && above && !trusted ? 0.5 * (low + high) : Math.min(Math.max(next, low), high);
    [lastStep, x] = [Math.abs(taken - x), taken];
  }
  throw notConverged();
}
