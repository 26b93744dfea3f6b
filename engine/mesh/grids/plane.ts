/** A 2D flow is in the x–y plane, but meshers also draw in the other two. */
import { Vector3 } from "../geometry/vector3.js";
import { boundsOf } from "./grid.js";

export interface Plane {
  /** Takes one of its points to the x–y plane. */
  readonly laid: (point: Vector3) => Vector3;
  /** What the user is told. */
  readonly note: string;
}

/** The x–z or the y–z plane, if some points lie in one, to the round-off of single precision. */
export function uprightPlaneOf(coordinates: Float64Array): Plane | undefined {
  const [low, high] = boundsOf([{ coordinates }]);
  const [x, y, z] = high.minus(low).components();
  if (Math.min(x, y) >= 1e-7 * Math.min(Math.max(x, y), z)) return undefined;
  return y < x
    ? { laid: (p) => new Vector3(p.x, p.z), note: "this 2D grid lies in an x–z plane, so its z is taken as y." }
    : {
        laid: (p) => new Vector3(p.y, p.z),
        note: "this 2D grid lies in a y–z plane, so its y is taken as x, and its z as y.",
      };
}

/** Moves points that lie in an upright plane, and says so. */
export function layFlat(coordinates: Float64Array, note: (message: string) => void): void {
  const plane = uprightPlaneOf(coordinates);
  if (plane) note(plane.note);
  for (let n = 0; plane && n < coordinates.length / 3; n++)
    coordinates.set(plane.laid(Vector3.at(coordinates, n)).components(), 3 * n);
}
