/** The cells and faces of a 2D grid (Jacobs, MB_CNS, §2.2). */
import { Vector3 } from "../geometry/vector3.js";

/** A face: a polygon in 3D, or an edge in 2D. */
export interface Polygon {
  readonly centre: Vector3;
  /** Along the normal that sees the corners go anticlockwise. */
  readonly area: Vector3;
}

export interface CellShape {
  readonly centre: Vector3;
  /** The volume, or in 2D the area in the x–y plane. It is negative if the cell is inside out. */
  readonly size: number;
}

/** Twice the area of a triangle in the x–y plane. */
const twiceArea = (a: Vector3, b: Vector3, c: Vector3): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** The centre is the centroid of the two triangles abc and acd. */
export function planeCell(a: Vector3, b: Vector3, c: Vector3, d = c): CellShape {
  const upper = twiceArea(a, c, d);
  const both = twiceArea(a, b, c) + upper;
  const side = b.towards(d, upper / both);
  const centre = new Vector3((a.x + c.x + side.x) / 3, (a.y + c.y + side.y) / 3, (a.z + c.z + side.z) / 3);
  return { centre, size: 0.5 * both };
}

/** Whether two opposite edges of a quadrilateral cross, so that each diagonal cuts off a triangle that is inside out. */
export function isTwisted(a: Vector3, b: Vector3, c: Vector3, d: Vector3): boolean {
  return twiceArea(a, b, c) * twiceArea(a, c, d) < 0 && twiceArea(b, c, d) * twiceArea(b, d, a) < 0;
}

/** The area points to the right, going from `a` to `b`. */
export function planeFace(a: Vector3, b: Vector3): Polygon {
  return { centre: a.towards(b, 0.5), area: new Vector3(b.y - a.y, a.x - b.x) };
}
