/** A structured cell, from its corners. Corner number i + 2j + 4k is i, j and k further on than the cell's own index. */
import { Vector3 } from "../geometry/vector3.js";
import { flat, type Index } from "./indices.js";
import { planeCell, planeFace, type CellShape, type Polygon } from "./polygons.js";
import { polyhedron, quadrilateral } from "./polyhedra.js";

/** By dimensions, the corners of each face in the order of `FACES`. Every area points towards the higher index. */
export const CELL_FACES: Readonly<Record<number, readonly (readonly number[])[]>> = {
  2: [
    [0, 2],
    [1, 3],
    [1, 0],
    [3, 2],
  ],
  3: [
    [0, 2, 6, 4],
    [1, 3, 7, 5],
    [0, 4, 5, 1],
    [2, 6, 7, 3],
    [0, 1, 3, 2],
    [4, 5, 7, 6],
  ],
};

/** How far a corner is from the first in an array that has these strides. */
export const cornerOffset = (corner: number, strides: readonly number[]): number =>
  (corner & 1) * strides[0] + ((corner >> 1) & 1) * strides[1] + (corner >> 2) * strides[2];

/** @param picks The numbers of its corners among `corners`. */
export function structuredFace(corners: readonly Vector3[], picks: readonly number[]): Polygon {
  return picks.length === 2
    ? planeFace(corners[picks[0]], corners[picks[1]])
    : quadrilateral(corners[picks[0]], corners[picks[1]], corners[picks[2]], corners[picks[3]]);
}

/** Its size is negative if it is left-handed. */
export function structuredCell(corners: readonly Vector3[]): CellShape {
  if (corners.length === 4) return planeCell(corners[0], corners[1], corners[3], corners[2]);
  return polyhedron(
    CELL_FACES[3].map((picks) => structuredFace(corners, picks)),
    -1,
  );
}

/** Some corners of a cell, by default all, in a grid that has `size` vertices. */
export function cornersAt(
  { coordinates, size }: { coordinates: Float64Array; size: Index },
  cell: Index,
  picks: readonly number[] = size[2] > 1 ? [0, 1, 2, 3, 4, 5, 6, 7] : [0, 1, 2, 3],
): Vector3[] {
  const [first, strides] = [flat(cell, size), [1, size[0], size[0] * size[1]]];
  return picks.map((corner) => Vector3.at(coordinates, first + cornerOffset(corner, strides)));
}
