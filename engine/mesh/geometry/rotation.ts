/** Rotations, as the rows of their matrices. */
import { Vector3 } from "./vector3.js";

export type Rotation = readonly (readonly number[])[];

export const NO_ROTATION: Rotation = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const AXES = NO_ROTATION.map((row) => new Vector3(...row));

/** With no rotation, the vector itself. */
export function turnedBy(rotation: Rotation | undefined, vector: Vector3): Vector3 {
  if (!rotation) return vector;
  const [x, y, z] = rotation.map((row) => row[0] * vector.x + row[1] * vector.y + row[2] * vector.z);
  return new Vector3(x, y, z);
}

/** The matrix of a function that turns vectors. */
export function rotationOf(turn: (vector: Vector3) => Vector3): Rotation {
  const columns = AXES.map((axis) => turn(axis).components());
  return AXES.map((_, row) => columns.map((column) => column[row]));
}

/** Whether two rotations agree to four figures or so, as typed ones do. One that is missing turns nothing. */
export const isSameRotation = (a: Rotation | undefined, b: Rotation | undefined, tolerance = 1e-3): boolean =>
  AXES.every((axis) => turnedBy(a, axis).distanceTo(turnedBy(b, axis)) < tolerance);

/** The rotation, unless it is too small to be more than the error in a grid. */
export const unlessSlight = (rotation: Rotation): Rotation | undefined =>
  isSameRotation(rotation, undefined, 1e-5) ? undefined : rotation;

/** `inner`, and then `outer`. */
export function combined(outer: Rotation | undefined, inner: Rotation | undefined): Rotation | undefined {
  return outer && inner
    ? unlessSlight(rotationOf((vector) => turnedBy(outer, turnedBy(inner, vector))))
    : (outer ?? inner);
}

/** Three unit vectors at right angles: along `a`, then normal to both, then the third. */
function frameOf([a, b]: readonly Vector3[]): Vector3[] {
  const [along, across] = [a.unit(), a.cross(b).unit()];
  return [along, across, along.cross(across)];
}

/** What takes two directions, which must not be parallel, to two others. */
export function rotationBetween(from: readonly Vector3[], to: readonly Vector3[]): Rotation {
  const [before, after] = [frameOf(from), frameOf(to)];
  return rotationOf((vector) =>
    after.reduce((sum, axis, n) => sum.plus(axis.times(vector.dot(before[n]))), new Vector3()),
  );
}
