import fc from "fast-check";
import { expect } from "vitest";

/** Expects agreement within `relative` of the expected value, plus `absolute`. Arrays are compared entry by entry. */
export function expectClose(actual, expected, relative, absolute = 0) {
  const [got, wanted] = [actual, expected].map((value) => (typeof value === "number" ? [value] : [...value]));
  expect(got).toHaveLength(wanted.length);
  const n = wanted.findIndex((value, i) => !(Math.abs(got[i] - value) <= relative * Math.abs(value) + absolute));
  expect(n, `entry ${n} is ${got[n]}, where ${wanted[n]} is expected`).toBe(-1);
}

/** Spread evenly, where fast-check's doubles crowd towards zero. */
export const between = (low, high) =>
  fc.integer({ min: 0, max: 2 ** 30 }).map((n) => low + ((high - low) * n) / 2 ** 30);

export const total = (values) => values.reduce((a, b) => a + b, 0);

/** Fractions that sum to one, some of which may be zero. */
export const fractions = (count) =>
  fc
    .array(fc.oneof(fc.constant(0), between(1e-6, 1), between(1e-6, 1)), { minLength: count, maxLength: count })
    .filter((parts) => total(parts) > 0)
    .map((parts) => parts.map((part) => part / total(parts)));

export const meanDistance = (a, b) => total([...a].map((value, n) => Math.abs(value - b[n]))) / a.length;
