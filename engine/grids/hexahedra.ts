/**
 * The faces and volumes of hexahedra (Jacobs, MB_CNS, §2.3). A job finds tens of millions, so these work on plain numbers:
 * a point is the place of its x in an array of coordinates.
 */
import { Vector3 } from "../geometry/vector3.js";
import { flat, type Index } from "./indices.js";
import type { StructuredGrid } from "./structured-grid.js";

export interface Quadrilateral {
  readonly centre: Vector3;
  /** Along the normal that sees the corners go anticlockwise. */
  readonly area: Vector3;
}

/** Working space for six faces, each the three components of its mean point and then those of its area. */
const found = new Float64Array(36);

function findQuadrilateral(p: Float64Array, a: number, b: number, c: number, d: number, into: number): void {
  for (let n = 0; n < 3; n++) {
    const next = n === 2 ? 0 : n + 1;
    const last = n === 0 ? 2 : n - 1;
    found[into + n] = 0.25 * (p[a + n] + p[c + n] + (p[b + n] + p[d + n]));
    // Half the cross product of the diagonals.
    found[into + 3 + n] =
      0.5 *
      ((p[c + next] - p[a + next]) * (p[d + last] - p[b + last]) -
        (p[c + last] - p[a + last]) * (p[d + next] - p[b + next]));
  }
}

const strideOf = (size: Index, axis: number): number => 3 * (axis === 0 ? 1 : axis === 1 ? size[0] : size[0] * size[1]);

/** @param side 0 for the cell's low face across `axis`, and 1 for its high one. */
function findFace({ coordinates, size }: StructuredGrid, axis: number, cell: Index, side: number, into: number): void {
  const a = 3 * flat(cell, size) + side * strideOf(size, axis);
  const along = strideOf(size, (axis + 1) % 3);
  const across = strideOf(size, (axis + 2) % 3);
  findQuadrilateral(coordinates, a, a + along, a + along + across, a + across, into);
}

const firstFound = (): Quadrilateral => ({
  centre: new Vector3(found[0], found[1], found[2]),
  area: new Vector3(found[3], found[4], found[5]),
});

export function quadrilateral(...corners: [Vector3, Vector3, Vector3, Vector3]): Quadrilateral {
  findQuadrilateral(Float64Array.from(corners.flatMap((corner) => corner.components())), 0, 3, 6, 9, 0);
  return firstFound();
}

/** The face on the low side of `cell`. */
export function solidFace(grid: StructuredGrid, axis: number, cell: Index): Quadrilateral {
  findFace(grid, axis, cell, 0, 0);
  return firstFound();
}

/** A hexahedron as six pyramids, each with a face for its base and the cell's mean point for its apex. */
export function solidCell(grid: StructuredGrid, cell: Index): { centre: Vector3; size: number } {
  for (let face = 0; face < 6; face++) findFace(grid, face >> 1, cell, face % 2, 6 * face);
  const apex = new Vector3(0.5 * (found[0] + found[6]), 0.5 * (found[1] + found[7]), 0.5 * (found[2] + found[8]));
  const moment = new Vector3();
  let size = 0;
  for (let at = 0, sign = -1; at < found.length; at += 6, sign = -sign) {
    const x = found[at] - apex.x;
    const y = found[at + 1] - apex.y;
    const z = found[at + 2] - apex.z;
    const volume = (sign / 3) * (x * found[at + 3] + y * found[at + 4] + z * found[at + 5]);
    size += volume;
    moment.x += volume * x;
    moment.y += volume * y;
    moment.z += volume * z;
  }
  // A pyramid's centroid is three quarters of the way to its base.
  return { centre: apex.plus(moment.times(0.75 / size)), size };
}
