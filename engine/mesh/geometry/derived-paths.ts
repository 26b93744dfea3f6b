/** Paths that are made from other paths or from a few points. */
import { InputError } from "../../../core/input/input-error.js";
import { FunctionPath, type Path } from "./paths.js";
import type { Vector3 } from "./vector3.js";

/** The part from `t0` to `t1`, which may run backwards. */
export const subRange = (path: Path, t0: number, t1: number): Path =>
  new FunctionPath((t) => path.eval(t0 + t * (t1 - t0)));

export const movedPath = (path: Path, move: (point: Vector3) => Vector3): Path =>
  new FunctionPath((t) => move(path.eval(t)));

/** The derivative with respect to t, by differences that stay on the path. */
export function tangent(path: Path, t: number): Vector3 {
  const STEP = 1e-4;
  const [before, after] = [Math.max(t - STEP, 0), Math.min(t + STEP, 1)];
  return path
    .eval(after)
    .minus(path.eval(before))
    .times(1 / (after - before));
}

/** The circular arc from `p0` through `middle` to `p1`, which may be more than half a circle. */
export function arcThrough(p0: Vector3, middle: Vector3, p1: Vector3): Path {
  const [a, b] = [middle.minus(p0), p1.minus(p0)];
  const normal = a.cross(b);
  if (!(normal.abs() > 1e-11 * a.abs() * b.abs()))
    throw new InputError("the three points of an Arc3 are in line. Use a Line.");
  const toCentre = b
    .times(a.dot(a))
    .minus(a.times(b.dot(b)))
    .cross(normal)
    .times(0.5 / normal.dot(normal));
  // The angle at the centre is twice the turn between the two chords.
  const onward = p1.minus(middle);
  const angle = 2 * Math.atan2(a.cross(onward).abs(), a.dot(onward));
  return new FunctionPath((t) => (t === 1 ? p1 : p0.plus(toCentre).minus(toCentre.rotated(normal.unit(), t * angle))));
}

/** A helix about the line from `a0` to `a1`. It starts in the direction `xlocal`, and its radius goes from `r0` to `r1`. */
export function helix({
  a0,
  a1,
  xlocal,
  r0,
  r1,
  dtheta,
}: Record<"a0" | "a1" | "xlocal", Vector3> & Record<"r0" | "r1" | "dtheta", number>): Path {
  const axis = a1.minus(a0).unit();
  const start = xlocal.minus(axis.times(axis.dot(xlocal))).unit();
  return new FunctionPath((t) => a0.towards(a1, t).plus(start.rotated(axis, t * dtheta).times(r0 + t * (r1 - r0))));
}
