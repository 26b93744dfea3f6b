/** The faces and volumes of 3D cells (Jacobs, MB_CNS, §2.3). */
import { Vector3 } from "../geometry/vector3.js";
import type { CellShape, Polygon } from "./polygons.js";

/** Its centre is the mean point, and its area half the cross product of its diagonals. */
export function quadrilateral(a: Vector3, b: Vector3, c: Vector3, d: Vector3): Polygon {
  return { centre: a.plus(c).plus(b.plus(d)).times(0.25), area: c.minus(a).cross(d.minus(b)).times(0.5) };
}

/** A triangle or a quadrilateral, with its centroid, which irregular cells need. A triangle may repeat its last corner. */
export function polygon(a: Vector3, b: Vector3, c: Vector3, d?: Vector3): Polygon {
  const { centre, area } = quadrilateral(a, b, c, d ?? c);
  if (!d) return { centre: new Vector3((a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3, (a.z + b.z + c.z) / 3), area };
  const whole = area.dot(area);
  // Each diagonal cuts it into two triangles, and both are taken so that it does not matter where the corners start.
  const excess = (triangle: Polygon): number => (whole > 0 ? triangle.area.dot(area) / whole - 0.5 : 0);
  const shift = b
    .minus(d)
    .times(excess(quadrilateral(a, b, c, c)))
    .plus(c.minus(a).times(excess(quadrilateral(b, c, d, d))));
  return { centre: new Vector3(centre.x + shift.x / 6, centre.y + shift.y / 6, centre.z + shift.z / 6), area };
}

/**
 * A cell as pyramids, each with a face for its base, and the mean of the faces' centres for its apex.
 * @param alternation 1 if every area points out, and −1 if they point in and out by turns.
 */
export function polyhedron(faces: readonly Polygon[], alternation = 1): CellShape {
  let apex = new Vector3();
  for (const { centre } of faces)
    apex = apex.plus(new Vector3(centre.x / faces.length, centre.y / faces.length, centre.z / faces.length));
  let moment = new Vector3();
  let size = 0;
  let sign = alternation;
  for (const { centre, area } of faces) {
    const height = centre.minus(apex);
    const volume = (sign / 3) * height.dot(area);
    size += volume;
    moment = moment.plus(height.times(volume));
    sign *= alternation;
  }
  // A pyramid's centroid is three quarters of the way to its base.
  return { centre: apex.plus(moment.times(0.75 / size)), size };
}
