/**
 * Kernels that find the metrics of elements, in forms whose discrete divergence vanishes, so that a uniform flow stays uniform
 * (Kopriva 2006). `slopes[m][axis]` is the derivative of the mth coordinate along an axis.
 */
import type { Matrix } from "../../../core/numerics/quadrature.js";
import { dot, sum } from "../../../core/numerics/sums.js";
import type { FaceGeometry } from "../../equations/frames.js";
import type { Vector } from "../../equations/values.js";
import type { Model } from "../../job/model.js";
import { operatorsOf } from "./convective-kernels.js";

type Slopes = readonly Vector[];

/** A matrix, applied to one line of each of some arrays. */
export const matrixTimesLine = (_: Model, { matrix, nodes }: { matrix: Matrix; nodes: readonly Vector[] }): Vector[] =>
  matrix.map((row) =>
    nodes[0].map((_, n) =>
      dot(
        row,
        nodes.map((node) => node[n]),
      ),
    ),
  );

/** Differences are taken from an element's first point, which keeps round-off small. In axisymmetric flow y gives way to y²/2. */
export function relativePoint({ settings }: Model, { point, first }: { point: Vector; first: Vector }): Vector {
  const own = (x: number, d: number): number => (settings.axisymmetric && d === 1 ? 0.5 * x * x : x);
  return point.map((x, d) => own(x, d) - own(first[d], d));
}

/** In 2D, J ∇ξ for each axis. In axisymmetric flow it is times the radius `y`. */
export function planarAreas({ settings }: Model, { slopes: [dx, dy], y }: { slopes: Slopes; y: number }): Vector[] {
  const swept = dx.map((slope) => (settings.axisymmetric ? slope * y : slope));
  return [
    [dy[1], -swept[1]],
    [-dy[0], swept[0]],
  ];
}

/** The other two axes, in cyclic order. */
const othersThan = (n: number): number[] => [(n + 1) % 3, (n + 2) % 3];

/** In 3D, for each coordinate, the vector whose curl is twice that component of J ∇ξ: the invariant curl form. */
export function curlPotentials(_: Model, { point, slopes }: { point: Vector; slopes: Slopes }): Vector[] {
  return point
    .map((_, n) => othersThan(n))
    .map(([m, l]) => point.map((_, axis) => point[m] * slopes[l][axis] - point[l] * slopes[m][axis]));
}

/** `derivatives[j][3n + k]` is that along axis j of the kth component of the nth potential. */
export function curlAreas(_: Model, derivatives: readonly Vector[]): Vector[] {
  return derivatives
    .map((_, axis) => othersThan(axis))
    .map(([j, k]) => derivatives.map((_, n) => 0.5 * (derivatives[j][3 * n + k] - derivatives[k][3 * n + j])));
}

function determinant(s: Slopes): number {
  if (s.length === 2) return s[0][0] * s[1][1] - s[0][1] * s[1][0];
  return sum(
    s.map((row, n) => row[0] * (s[(n + 1) % 3][1] * s[(n + 2) % 3][2] - s[(n + 1) % 3][2] * s[(n + 2) % 3][1])),
  );
}

interface NodeGeometry {
  readonly slopes: Slopes;
  readonly areas: readonly Vector[];
  /** In axisymmetric flow, the terms of the divergence of the areas' radial components, which is what the pressure acts on. */
  readonly divergence: readonly number[];
  /** The node's quadrature weights, by axis. */
  readonly weights: readonly number[];
  readonly handedness: number;
}

export function nodeMetrics(
  _: Model,
  { slopes, areas, divergence, weights, handedness }: NodeGeometry,
): { volume: number; inverseVolume: number; planeArea: number; areas: Vector[]; widths: number[] } {
  const [jacobian, weight] = [handedness * determinant(slopes), weights.reduce((product, one) => product * one)];
  return {
    volume: weight * jacobian,
    inverseVolume: 1 / (weight * jacobian),
    planeArea: weight * handedness * sum(divergence),
    areas: areas.map((area, axis) => area.map((part) => handedness * part * (weight / weights[axis]))),
    widths: areas.map((area) => (2 * jacobian) / Math.sqrt(dot(area, area))),
  };
}

/** The faces at the two ends of a line, from its nodes' area vectors. */
export function endMetrics(model: Model, areas: readonly Vector[]): FaceGeometry[] {
  return matrixTimesLine(model, { matrix: operatorsOf(model).toEnds, nodes: areas }).map((vector, end) => {
    const area = Math.sqrt(dot(vector, vector));
    // A face of no area carries no flux, so any direction serves.
    return { area, normal: vector.map((part, d) => (area > 0 ? (2 * end - 1) * part * (1 / area) : d === 0 ? 1 : 0)) };
  });
}
