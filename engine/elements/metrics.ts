/**
 * The metrics of one element, in forms whose discrete divergence vanishes, so that a uniform flow stays uniform (Kopriva 2006).
 * Each array has a number for every node, with i changing fastest.
 */
import { ORIGIN, type Index } from "../mesh/grids/indices.js";
import type { ElementGrid } from "../mesh/grids/element-grid.js";
import { differentiating, lobattoRule, type Matrix } from "../../core/numerics/quadrature.js";

type Field = Float64Array;

export interface Metrics {
  readonly position: readonly Field[];
  /** J, times the radius in axisymmetric flow. */
  readonly jacobian: Field;
  /** By axis, the components of J ∇ξ, likewise. */
  readonly areas: readonly (readonly Field[])[];
  /** In axisymmetric flow, the divergence of their radial components, which is what the pressure acts on. */
  readonly plane?: Field;
}

/** A matrix, applied to every line of nodes along an axis. */
function along(matrix: Matrix, axis: number, values: Field): Field {
  const [count, stride] = [matrix.length, matrix.length ** axis];
  const result = new Float64Array(values.length);
  for (let n = 0; n < values.length; n++) {
    const i = Math.floor(n / stride) % count;
    for (let j = 0; j < count; j++) result[n] += matrix[i][j] * values[n + (j - i) * stride];
  }
  return result;
}

/** a d − b c. */
const determinant = (a: Field, b: Field, c: Field, d: Field): Field => a.map((_, n) => a[n] * d[n] - b[n] * c[n]);
const negated = (field: Field): Field => field.map((value) => -value);
/** Differences are taken from an element's first point, which keeps round-off small far from the origin. */
const relative = (field: Field): Field => field.map((value) => value - field[0]);

export function metricsOf(grid: ElementGrid, axisymmetric: boolean): (element: Index) => Metrics {
  const axes = ORIGIN.slice(0, grid.dimensions).map((_, axis) => axis);
  const [derivative, nodalDerivative] = [lobattoRule(grid.degree), grid.line].map(({ nodes }) =>
    differentiating(nodes),
  );
  const slopesOf = (field: Field): Field[] => axes.map((axis) => along(derivative, axis, relative(field)));
  const atNodes = (field: Field): Field =>
    grid.line.hasEnds ? axes.reduce((values, axis) => along(grid.toNodes, axis, values), field) : field;

  /** With the radius, y gives way to y²/2. */
  function planar([x, y]: readonly Field[]): Omit<Metrics, "position"> {
    const [dx, dy] = [x, axisymmetric ? y.map((r) => 0.5 * r * r) : y].map(slopesOf);
    const swept = dx.map((slope) => (axisymmetric ? slope.map((value, n) => value * y[n]) : slope));
    const areas = [
      [dy[1], negated(swept[1])],
      [negated(dy[0]), swept[0]],
    ].map((vector) => vector.map(atNodes));
    const [first, second] = areas.map(([, radial], axis) => along(nodalDerivative, axis, radial));
    const [a, b, c, d] = [...dx, ...dy].map(atNodes);
    const plane = axisymmetric ? first.map((value, n) => value + second[n]) : undefined;
    return { areas, jacobian: determinant(a, b, c, d), plane };
  }

  /** The invariant curl form. */
  function solid(points: readonly Field[]): Omit<Metrics, "position"> {
    const [x, slopes] = [points.map(relative), points.map(slopesOf)];
    const others = (n: number): number[] => [(n + 1) % 3, (n + 2) % 3];
    const potentials = axes
      .map(others)
      .map(([m, l]) => axes.map((axis) => determinant(x[m], x[l], slopes[m][axis], slopes[l][axis])));
    const areas = axes.map(others).map(([j, k]) =>
      potentials.map((potential) => {
        const [plus, minus] = [along(derivative, j, potential[k]), along(derivative, k, potential[j])];
        return atNodes(plus.map((value, n) => 0.5 * (value - minus[n])));
      }),
    );
    const s = slopes.map((row) => row.map(atNodes));
    const minors = axes.map(others).map(([m, l]) => determinant(s[m][1], s[m][2], s[l][1], s[l][2]));
    return {
      areas,
      jacobian: s[0][0].map((first, n) => first * minors[0][n] + s[1][0][n] * minors[1][n] + s[2][0][n] * minors[2][n]),
    };
  }

  const handed = (field: Field): Field => (grid.handedness > 0 ? field : negated(field));
  return (element) => {
    const points = grid.pointsOf(element);
    const { jacobian, areas, plane } = (grid.dimensions === 2 ? planar : solid)(points);
    return {
      position: points.map(atNodes),
      jacobian: handed(jacobian),
      areas: areas.map((vector) => vector.map(handed)),
      plane: plane && handed(plane),
    };
  };
}
