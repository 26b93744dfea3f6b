import { InputError } from "../../../core/input/input-error.js";
import { FunctionPath, type Path } from "./paths.js";
import { Vector3 } from "./vector3.js";

/** The second derivatives of the natural cubic spline y(x), by Thomas's algorithm. */
function bending(widths: readonly number[], ys: readonly number[]): number[] {
  const slopes = widths.map((width, n) => (ys[n + 1] - ys[n]) / width);
  const [second, upper] = [ys.map(() => 0), [0]];
  for (let n = 1; n < widths.length; n++) {
    const pivot = 2 * (widths[n - 1] + widths[n]) - widths[n - 1] * upper[n - 1];
    upper[n] = widths[n] / pivot;
    second[n] = (6 * (slopes[n] - slopes[n - 1]) - widths[n - 1] * second[n - 1]) / pivot;
  }
  for (let n = widths.length - 1; n > 0; n--) second[n] -= upper[n] * second[n + 1];
  return second;
}

/** The natural cubic spline y(x) through some points, with x linear in t. */
export function xSpline(xs: readonly number[], ys: readonly number[]): Path {
  const widths = xs.slice(1).map((x, n) => x - xs[n]);
  if (ys.length !== xs.length || xs.length < 2 || !ys.every(Number.isFinite) || !widths.every((width) => width > 0))
    throw new InputError("an XSpline needs two or more values of x that rise, and a y for each.");
  const second = bending(widths, ys);
  return new FunctionPath((t) => {
    const x = xs[0] + t * (xs[widths.length] - xs[0]);
    const n = Math.max(
      widths.findLastIndex((_, piece) => xs[piece] <= x),
      0,
    );
    const share = (end: number, nearness: number): number =>
      nearness * ys[end] + ((nearness ** 3 - nearness) * second[end] * widths[n] ** 2) / 6;
    const along = (x - xs[n]) / widths[n];
    return new Vector3(x, share(n, 1 - along) + share(n + 1, along));
  });
}
