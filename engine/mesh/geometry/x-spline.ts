import { InputError } from "../../../core/input/input-error.js";
import { solveTridiagonal } from "../../../core/numerics/tridiagonal.js";
import { FunctionPath, type Path } from "./paths.js";
import { Vector3 } from "./vector3.js";

/** The second derivatives of the natural cubic spline y(x) at its points. They are zero at its ends. */
function secondDerivatives(widths: readonly number[], ys: readonly number[]): number[] {
  const slopes = widths.map((width, n) => (ys[n + 1] - ys[n]) / width);
  return solveTridiagonal(
    ys.map((_, n) => {
      if (n === 0 || n === widths.length) return { lower: 0, diagonal: 1, upper: 0, rhs: 0 };
      const [lower, upper] = [widths[n - 1], widths[n]];
      return { lower, diagonal: 2 * (lower + upper), upper, rhs: 6 * (slopes[n] - slopes[n - 1]) };
    }),
  );
}

/** The natural cubic spline y(x) through some points, with x linear in t. */
export function xSpline(xs: readonly number[], ys: readonly number[]): Path {
  const widths = xs.slice(1).map((x, n) => x - xs[n]);
  if (ys.length !== xs.length || xs.length < 2 || !ys.every(Number.isFinite) || !widths.every((width) => width > 0))
    throw new InputError("an XSpline needs two or more values of x that rise, and a y for each.");
  const second = secondDerivatives(widths, ys);
  return new FunctionPath((t) => {
    const x = xs[0] + t * (xs[widths.length] - xs[0]);
    const n = Math.max(
      widths.findLastIndex((_, piece) => xs[piece] <= x),
      0,
    );
    const term = (end: number, weight: number): number =>
      weight * ys[end] + ((weight ** 3 - weight) * second[end] * widths[n] ** 2) / 6;
    const along = (x - xs[n]) / widths[n];
    return new Vector3(x, term(n, 1 - along) + term(n + 1, along));
  });
}
