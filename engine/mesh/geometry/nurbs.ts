/** Non-uniform rational B-splines. */
import { InputError } from "../../../core/input/input-error.js";
import { FunctionPath, type Path } from "./paths.js";
import type { Vector3 } from "./vector3.js";

export interface Nurbs {
  readonly points: readonly Vector3[];
  readonly weights: readonly number[];
  readonly knots: readonly number[];
  readonly degree: number;
}

function check({ points, weights, knots, degree }: Nurbs): void {
  const count = points.length;
  if (weights.length !== count) throw new InputError(`${count} points need ${count} weights.`, ["weights"]);
  if (degree >= count) throw new InputError(`degree ${degree} needs ${degree + 1} or more points.`, ["degree"]);
  if (knots.length !== count + degree + 1)
    throw new InputError(`${count} points of degree ${degree} need ${count + degree + 1} knots.`, ["knots"]);
  if (knots.some((knot, n) => knot < knots[n - 1]) || knots[degree] === knots[count])
    throw new InputError("the knots must rise, though some may be equal.", ["knots"]);
}

/** De Boor's construction, on the weighted points. t is spread evenly over the knots' range. */
export function nurbs(curve: Nurbs): Path {
  check(curve);
  const { points, weights, knots, degree } = curve;
  const [first, last] = [knots[degree], knots[points.length]];
  return new FunctionPath((t) => {
    const u = first + t * (last - first);
    const span = Math.max(
      knots.findLastIndex((knot) => knot <= Math.max(u, first) && knot < last),
      degree,
    );
    const w = weights.slice(span - degree, span + 1);
    const d = w.map((weight, j) => points[span - degree + j].times(weight));
    for (let level = 1; level <= degree; level++) {
      for (let j = degree; j >= level; j--) {
        const start = knots[span - degree + j];
        const alpha = (u - start) / (knots[span + j + 1 - level] - start);
        [d[j], w[j]] = [d[j - 1].towards(d[j], alpha), w[j - 1] + alpha * (w[j] - w[j - 1])];
      }
    }
    return d[degree].times(1 / w[degree]);
  });
}
