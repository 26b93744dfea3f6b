/** Gradients at cell centres, from the neighbours across each face, and at faces, from those. */
import { dot, sum } from "../../../core/numerics/sums.js";
import { solveLinear } from "../../../core/numerics/dense-solve.js";
import type { Vector } from "../../equations/navier-stokes/state.js";

/** Something at a cell's two faces across one axis. */
export interface Ends<T> {
  readonly low: T;
  readonly high: T;
}

/**
 * The weight of the difference along each span in a gradient: least squares, with each weighted by the inverse square of
 * its length. A span of no length has no weight.
 */
export function fittingWeights(spans: readonly Vector[]): Vector[] {
  const weighted = spans.map((span) => span.map((d) => d * (1 / (dot(span, span) + 1e-300))));
  const moments = spans[0].map((_, r) => spans[0].map((_, c) => sum(spans.map((span, n) => weighted[n][r] * span[c]))));
  const solved = solveLinear(moments.map((row, r) => [...row, ...weighted.map((span) => span[r])]));
  return spans.map((_, n) => solved.map((row) => row[n]));
}

export function gradientFrom(weights: readonly Vector[], differences: readonly number[]): Vector {
  return weights[0].map((_, d) => sum(weights.map((weight, n) => weight[d] * differences[n])));
}

export const bothEnds = <T>(byAxis: readonly Ends<T>[]): T[] => byAxis.flatMap(({ low, high }) => [low, high]);

function leastSquares(spans: readonly Ends<Vector>[]): Ends<Vector>[] {
  const weights = fittingWeights(bothEnds(spans));
  return spans.map((_, axis) => ({ low: weights[2 * axis], high: weights[2 * axis + 1] }));
}

/** The divergence theorem, on the diamond or octahedron whose corners are the neighbours. */
function divergence(spans: readonly Ends<Vector>[]): Ends<Vector>[] {
  const diagonals = spans.map(({ low, high }) => low.map((d, n) => d + high[n]));
  const inverse = solveLinear(diagonals.map((row, r) => [...row, ...row.map((_, c) => (r === c ? 1 : 0))]));
  return spans.map((_, axis) => inverse.map((row) => row[axis])).map((weight) => ({ low: weight, high: weight }));
}

/**
 * Each takes the spans between centres across a cell's faces, towards the higher index, and gives the weights of the
 * differences along them. Both are exact for a linear field on any grid.
 */
export const GRADIENT_METHODS = { least_squares: leastSquares, divergence };

export function cellGradient(
  weights: readonly Ends<Vector>[],
  own: number,
  neighbours: readonly Ends<number>[],
): Vector {
  return gradientFrom(
    bothEnds(weights),
    neighbours.flatMap(({ low, high }) => [own - low, high - own]),
  );
}

/**
 * The cells' `mean` gradient, corrected along the face's normal so that it gives the `jump` across the `span`. Without
 * that, odd and even cells would not feel each other.
 */
export function faceGradient(mean: Vector, jump: number, span: Vector, normal: Vector): Vector {
  const correction = (jump - dot(mean, span)) * (1 / dot(span, normal));
  return mean.map((slope, d) => slope + correction * normal[d]);
}
