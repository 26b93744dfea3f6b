/** One cell's share of the arithmetic on a linear solver's vectors. */
import { dot } from "../../../core/numerics/sums.js";

type Column = readonly number[];

export const projections = (_: unknown, { x, basis }: { x: Column; basis: readonly Column[] }): number[] =>
  basis.map((one) => dot(x, one));

/** x + Σ weightₙ basisₙ. */
export function combined(
  _: unknown,
  { x, weights, basis }: { x: Column; weights: Column; basis: readonly Column[] },
): Column {
  return x.map((first, e) => basis.reduce((total, one, n) => total + weights[n] * one[e], first));
}

/** The same multiple of a vector, twice. */
export function scaled(_: unknown, { x, factor }: { x: Column; factor: number }): Column[] {
  const product = x.map((value) => factor * value);
  return [product, product];
}
