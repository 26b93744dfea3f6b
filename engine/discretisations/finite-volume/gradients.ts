/** Gradients at cell centres, from the neighbours across each face, and at faces, from those. */
import { solveLinear } from "../../../core/numerics/dense-solve.js";
import { dot, sum } from "../../../core/numerics/sums.js";
import type { Vector } from "../../equations/values.js";

/** Something at a cell's two faces across one axis. */
export interface Ends<T> {
  readonly low: T;
  readonly high: T;
}

/**
 * The weight of the difference along each centre-to-centre vector in a gradient: least squares, with each weighted by the inverse square of
 * its length. One of no length has no weight.
 */
export function fittingWeights(vectors: readonly Vector[]): Vector[] {
  const weighted = vectors.map((vector) => vector.map((d) => d * (1 / (dot(vector, vector) + 1e-300))));
  const moments = vectors[0].map((_, r) =>
    vectors[0].map((_, c) => sum(vectors.map((vector, n) => weighted[n][r] * vector[c]))),
  );
  const solved = solveLinear(moments.map((row, r) => [...row, ...weighted.map((vector) => vector[r])]));
  return vectors.map((_, n) => solved.map((row) => row[n]));
}

export function gradientFrom(weights: readonly Vector[], differences: readonly number[]): Vector {
  return weights[0].map((_, d) => sum(weights.map((weight, n) => weight[d] * differences[n])));
}

export const bothEnds = <T>(byAxis: readonly Ends<T>[]): T[] => byAxis.flatMap(({ low, high }) => [low, high]);

function leastSquares(vectors: readonly Ends<Vector>[]): Ends<Vector>[] {
  const weights = fittingWeights(bothEnds(vectors));
  return vectors.map((_, axis) => ({ low: weights[2 * axis], high: weights[2 * axis + 1] }));
}

/** The divergence theorem, on the diamond or octahedron whose corners are the neighbours. */
function divergence(vectors: readonly Ends<Vector>[]): Ends<Vector>[] {
  const diagonals = vectors.map(({ low, high }) => low.map((d, n) => d + high[n]));
  const inverse = solveLinear(diagonals.map((row, r) => [...row, ...row.map((_, c) => (r === c ? 1 : 0))]));
  return vectors.map((_, axis) => inverse.map((row) => row[axis])).map((weight) => ({ low: weight, high: weight }));
}

/**
 * Each takes the centre-to-centre vectors across a cell's faces, towards the higher index, and gives the weights of the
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
 * The cells' `mean` gradient, corrected along the face's normal so that it gives the `jump` along `centreToCentre`. Without
 * that, odd and even cells would not feel each other.
 */
export function faceGradient(mean: Vector, jump: number, centreToCentre: Vector, normal: Vector): Vector {
  const correction = (jump - dot(mean, centreToCentre)) * (1 / dot(centreToCentre, normal));
  return mean.map((slope, d) => slope + correction * normal[d]);
}
