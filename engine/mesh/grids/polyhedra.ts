/**
 * The faces and volumes of solid cells (Jacobs, MB_CNS, §2.3). A job finds tens of millions, so these work on plain numbers:
 * a point is the place of its x in an array of coordinates.
 */
import { Vector3 } from "../geometry/vector3.js";
import { flat, type Index } from "./indices.js";
import { planeCell } from "./polygons.js";
import type { StructuredGrid } from "./structured-grid.js";

export interface Polygon {
  readonly centre: Vector3;
  /** Along the normal that sees the corners go anticlockwise. */
  readonly area: Vector3;
}

interface Solid {
  readonly centre: Vector3;
  readonly size: number;
}

/** Working space for six faces and a spare, each the three components of its centre and then those of its area. */
const found = new Float64Array(42);

/** The centre is the mean point. */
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

/** A triangle's area along that of the face at `into`, times the size of that. */
function areaAlong(p: Float64Array, a: number, b: number, c: number, into: number): number {
  findQuadrilateral(p, a, b, c, c, 36);
  return found[39] * found[into + 3] + found[40] * found[into + 4] + found[41] * found[into + 5];
}

/** A triangle or a quadrilateral, whose corners are `picks` of `corners`. On irregular cells only its centroid will do. */
function findPolygon(p: Float64Array, corners: ArrayLike<number>, picks: readonly number[], into: number): void {
  const [a, b, c] = [3 * corners[picks[0]], 3 * corners[picks[1]], 3 * corners[picks[2]]];
  const d = picks.length === 4 ? 3 * corners[picks[3]] : c;
  findQuadrilateral(p, a, b, c, d, into);
  if (picks.length === 3) {
    for (let n = 0; n < 3; n++) found[into + n] = (p[a + n] + p[b + n] + p[c + n]) / 3;
    return;
  }
  const whole = found[into + 3] ** 2 + found[into + 4] ** 2 + found[into + 5] ** 2;
  if (whole === 0) return;
  // Each diagonal cuts it into two triangles, and both are taken so that it does not matter where the corners start.
  const [atB, atC] = [areaAlong(p, a, b, c, into) / whole - 0.5, areaAlong(p, b, c, d, into) / whole - 0.5];
  for (let n = 0; n < 3; n++) found[into + n] += (atB * (p[b + n] - p[d + n]) + atC * (p[c + n] - p[a + n])) / 6;
}

const strideOf = (size: Index, axis: number): number => 3 * (axis === 0 ? 1 : axis === 1 ? size[0] : size[0] * size[1]);

/** @param side 0 for the cell's low face across `axis`, and 1 for its high one. */
function findFace({ coordinates, size }: StructuredGrid, axis: number, cell: Index, side: number, into: number): void {
  const a = 3 * flat(cell, size) + side * strideOf(size, axis);
  const along = strideOf(size, (axis + 1) % 3);
  const across = strideOf(size, (axis + 2) % 3);
  findQuadrilateral(coordinates, a, a + along, a + along + across, a + across, into);
}

const firstFound = (): Polygon => ({ centre: Vector3.at(found, 0), area: Vector3.at(found, 1) });

/**
 * A cell as pyramids, each with one of the faces that were found for its base, and the mean of their centres for its apex.
 * @param turn 1 if every area points out, and −1 if they point in and out by turns.
 */
function pyramids(faces: number, turn: number): Solid {
  const apex = new Vector3();
  for (let at = 0; at < 6 * faces; at += 6) {
    apex.x += found[at] / faces;
    apex.y += found[at + 1] / faces;
    apex.z += found[at + 2] / faces;
  }
  const moment = new Vector3();
  let size = 0;
  for (let at = 0, sign = turn; at < 6 * faces; at += 6, sign *= turn) {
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

export function quadrilateral(...corners: [Vector3, Vector3, Vector3, Vector3]): Polygon {
  findQuadrilateral(Float64Array.from(corners.flatMap((corner) => corner.components())), 0, 3, 6, 9, 0);
  return firstFound();
}

/** The face on the low side of `cell`. */
export function solidFace(grid: StructuredGrid, axis: number, cell: Index): Polygon {
  findFace(grid, axis, cell, 0, 0);
  return firstFound();
}

/** A structured cell, in 2D or 3D. Its size is negative if it is left-handed. */
export function signedCell(grid: StructuredGrid, cell: Index): Solid {
  if (grid.dimensions === 2) {
    const i = cell[0];
    const j = cell[1];
    return planeCell(
      grid.vertex(cell),
      grid.vertex([i + 1, j, 0]),
      grid.vertex([i + 1, j + 1, 0]),
      grid.vertex([i, j + 1, 0]),
    );
  }
  for (let face = 0; face < 6; face++) findFace(grid, face >> 1, cell, face % 2, 6 * face);
  return pyramids(6, -1);
}

/** The face whose vertices are `picks` of `corners`. */
export function polygon(coordinates: Float64Array, corners: ArrayLike<number>, picks: readonly number[]): Polygon {
  findPolygon(coordinates, corners, picks, 0);
  return firstFound();
}

/** The cell whose `faces` are each some picks of `corners`. */
export function polyhedron(
  coordinates: Float64Array,
  corners: ArrayLike<number>,
  faces: readonly (readonly number[])[],
): Solid {
  for (let face = 0; face < faces.length; face++) findPolygon(coordinates, corners, faces[face], 6 * face);
  return pyramids(faces.length, 1);
}
