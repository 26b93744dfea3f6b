/** The faces and volumes of 3D cells (Jacobs, MB_CNS, §2.3). A mesh has tens of millions, so these make few vectors on the way. */
import { Vector3 } from "../geometry/vector3.js";
import type { CellShape, Polygon } from "./polygons.js";

/** Half the cross product of a quadrilateral's diagonals. */
function areaOf(a: Vector3, b: Vector3, c: Vector3, d: Vector3): Vector3 {
  return new Vector3(
    0.5 * ((c.y - a.y) * (d.z - b.z) - (c.z - a.z) * (d.y - b.y)),
    0.5 * ((c.z - a.z) * (d.x - b.x) - (c.x - a.x) * (d.z - b.z)),
    0.5 * ((c.x - a.x) * (d.y - b.y) - (c.y - a.y) * (d.x - b.x)),
  );
}

const middle = (a: number, b: number, c: number, d: number): number => 0.25 * (a + c + (b + d));

/** Its centre is the mean point. */
export function quadrilateral(a: Vector3, b: Vector3, c: Vector3, d: Vector3): Polygon {
  return {
    centre: new Vector3(middle(a.x, b.x, c.x, d.x), middle(a.y, b.y, c.y, d.y), middle(a.z, b.z, c.z, d.z)),
    area: areaOf(a, b, c, d),
  };
}

/** One coordinate of a quadrilateral's centroid. `atB` and `atC` are the fractions of its area, less ½, in the triangles at those corners. */
const centroid = (a: number, b: number, c: number, d: number, atB: number, atC: number): number =>
  middle(a, b, c, d) + (atB * (b - d) + atC * (c - a)) / 6;

/** A triangle or a quadrilateral, with its centroid, which irregular cells need. A triangle may repeat its last corner. */
export function polygon(a: Vector3, b: Vector3, c: Vector3, d?: Vector3): Polygon {
  const area = areaOf(a, b, c, d ?? c);
  if (!d) return { centre: new Vector3((a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3, (a.z + b.z + c.z) / 3), area };
  const whole = area.dot(area);
  // Each diagonal cuts it into two triangles, and both are taken so that it does not matter where the corners start.
  const atB = whole > 0 ? areaOf(a, b, c, c).dot(area) / whole - 0.5 : 0;
  const atC = whole > 0 ? areaOf(b, c, d, d).dot(area) / whole - 0.5 : 0;
  const x = centroid(a.x, b.x, c.x, d.x, atB, atC);
  return {
    centre: new Vector3(x, centroid(a.y, b.y, c.y, d.y, atB, atC), centroid(a.z, b.z, c.z, d.z, atB, atC)),
    area,
  };
}

/**
 * A cell as pyramids, each with a face for its base, and the mean of the faces' centres for its apex.
 * @param alternation 1 if every area points out, and −1 if they point in and out by turns.
 */
export function polyhedron(faces: readonly Polygon[], alternation = 1): CellShape {
  const apex = new Vector3();
  const moment = new Vector3();
  for (const { centre } of faces) {
    apex.x += centre.x / faces.length;
    apex.y += centre.y / faces.length;
    apex.z += centre.z / faces.length;
  }
  let size = 0;
  let sign = alternation;
  for (const { centre, area } of faces) {
    const x = centre.x - apex.x;
    const y = centre.y - apex.y;
    const z = centre.z - apex.z;
    const volume = (sign / 3) * (x * area.x + y * area.y + z * area.z);
    size += volume;
    moment.x += volume * x;
    moment.y += volume * y;
    moment.z += volume * z;
    sign *= alternation;
  }
  // A pyramid's centroid is three quarters of the way to its base.
  return { centre: apex.plus(moment.times(0.75 / size)), size };
}
