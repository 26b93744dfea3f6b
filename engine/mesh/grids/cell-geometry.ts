/**
 * The shapes of cells and faces (Jacobs, MB_CNS, §2.2 and §2.3). In 2D, volumes and areas are per metre of depth in
 * planar flow, and per radian in axisymmetric flow.
 */
import { InputError } from "../../../core/input/input-error.js";
import { Vector3 } from "../geometry/vector3.js";
import { diagonalOf, type Grid } from "./grid.js";
import { cellName, contains, countOf, forEachIn, moved, ORIGIN, type Index } from "./indices.js";
import { planeFace, type CellShape, type Polygon } from "./polygons.js";
import { polygon } from "./polyhedra.js";
import { CELL_FACES, cornersAt, structuredCell, structuredFace } from "./structured-cells.js";
import type { StructuredGrid } from "./structured-grid.js";
import { UnstructuredGrid } from "./unstructured/unstructured-grid.js";

export interface FaceShape {
  readonly centre: Vector3;
  /** The unit normal. On a structured grid it points towards the higher index. */
  readonly normal: Vector3;
  readonly area: number;
}

/** The face on the low side of `cell`, without the radius of axisymmetric flow. */
function plainFace(grid: StructuredGrid, axis: number, cell: Index): Polygon {
  const picks = CELL_FACES[grid.dimensions][2 * axis];
  return structuredFace(cornersAt(grid, cell, picks), [...picks.keys()]);
}

export function cellShape(grid: Grid, cell: Index): CellShape {
  if (grid instanceof UnstructuredGrid) return { centre: Vector3.at(grid.centres, cell[0]), size: grid.sizes[cell[0]] };
  const shape = structuredCell(cornersAt(grid, cell));
  return grid.handedness > 0 ? shape : { centre: shape.centre, size: -shape.size };
}

/** The side of a square or cube of the same size. */
export const sideOf = (size: number, dimensions: number): number =>
  dimensions === 2 ? Math.sqrt(size) : Math.cbrt(size);

/** The length of a face in 2D, or in 3D the side of a square of its area. */
export const faceWidth = (area: number, dimensions: number): number => (dimensions === 2 ? area : sideOf(area, 2));

export function cellVolume({ centre, size }: CellShape, axisymmetric: boolean): number {
  return axisymmetric ? size * centre.y : size;
}

/** The distance between the centres of a cell's two faces across `axis`. An unstructured cell has one width for all. */
export function cellWidth(grid: Grid, axis: number, cell: Index): number {
  if (grid instanceof UnstructuredGrid) return sideOf(grid.sizes[cell[0]], grid.dimensions);
  return plainFace(grid, axis, cell).centre.distanceTo(plainFace(grid, axis, moved(cell, axis, 1)).centre);
}

/** @param handedness −1 to reverse the normal. */
export function shapeOf({ centre, area }: Polygon, axisymmetric: boolean, handedness = 1): FaceShape {
  const size = area.abs();
  const scale = size > 0 ? handedness / size : 0;
  // A face that has shrunk to a point carries no flux, so any direction serves.
  const normal = new Vector3(size > 0 ? area.x * scale : 1, area.y * scale, area.z * scale);
  return { centre, normal, area: axisymmetric ? size * centre.y : size };
}

/** The face on the low side of `cell`. */
export function faceShape(grid: StructuredGrid, axis: number, cell: Index, axisymmetric = false): FaceShape {
  return shapeOf(plainFace(grid, axis, cell), axisymmetric, grid.handedness);
}

/** The face of an unstructured cell that has these corners. */
export const faceThrough = (corners: readonly Vector3[]): Polygon =>
  corners.length === 2 ? planeFace(corners[0], corners[1]) : polygon(corners[0], corners[1], corners[2], corners[3]);

/** A face of an unstructured grid, with its normal pointing out of its cell. */
export function outwardFace(grid: UnstructuredGrid, face: number, axisymmetric = false): FaceShape {
  return shapeOf(faceThrough(grid.faceCorners(face).map((n) => grid.vertex(n))), axisymmetric);
}

/** A cell's faces, with their normals pointing out of it, and the cells of the same grid that lie beyond them. */
export function facesAround(grid: Grid, cell: Index): (FaceShape & { readonly beyond?: Index })[] {
  if (grid instanceof UnstructuredGrid) {
    return grid.facesOf(cell[0]).map((face) => {
      const { centre, normal, area } = outwardFace(grid, face);
      return {
        centre,
        normal,
        area,
        beyond: grid.across[face] >= 0 ? [grid.cellOf(grid.across[face]), 0, 0] : undefined,
      };
    });
  }
  return Array.from({ length: 2 * grid.dimensions }, (_, n) => {
    const [axis, side] = [n >> 1, n % 2 === 1 ? 1 : -1];
    const { centre, normal, area } = faceShape(grid, axis, moved(cell, axis, n % 2));
    const beyond = moved(cell, axis, side);
    const inside = contains({ from: ORIGIN, size: grid.cells }, beyond);
    return { centre, normal: normal.times(side), area, beyond: inside ? beyond : undefined };
  });
}

/** About as far as two points of a cell can be apart. */
export function cellDiagonal(grid: Grid, cell: Index): number {
  const { centre } = cellShape(grid, cell);
  return Math.SQRT2 * Math.hypot(...facesAround(grid, cell).map((face) => face.centre.distanceTo(centre)));
}

/** Refuses a grid that is inside out, folded or not flat. */
export function checkCells(grid: StructuredGrid): void {
  let inverted = 0;
  let first: Index | undefined;
  const level = grid.vertex(ORIGIN).z;
  forEachIn({ from: ORIGIN, size: grid.cells }, (cell) => {
    const { centre, size } = cellShape(grid, cell);
    if (!(size > 0)) {
      inverted += 1;
      first ??= cell;
    } else if (grid.dimensions === 2 && Math.abs(centre.z - level) > 1e-6 * Math.sqrt(size)) {
      throw new InputError(`a 2D grid must lie in the x–y plane, but this one has a cell at ${centre.toString()}.`, [
        "grid",
      ]);
    }
  });
  if (!first) return;
  const [measure, rule] =
    grid.dimensions === 2
      ? ["area", "Going from west to east, north must be on the left. Swap two opposite edges."]
      : ["volume", "The directions i, j and k must be right-handed. Swap two opposite faces."];
  const cause =
    inverted === countOf(grid.cells)
      ? `the grid is inside out: no cell has a positive ${measure}. ${rule}`
      : `the grid folds over itself: ${inverted} of its cells have no positive ${measure}, the first being ` +
        `${cellName(first, grid.dimensions)} at ${grid.vertex(first).toString()}. Check its edges and their clustering.`;
  throw new InputError(cause, ["grid"]);
}

/** Refuses an axisymmetric grid that reaches below the axis. */
export function checkAboveAxis(grid: Grid): void {
  const tolerance = 1e-9 * diagonalOf([grid]);
  const below = grid.coordinates.findIndex((value, n) => n % 3 === 1 && value < -tolerance);
  if (below < 0) return;
  const point = new Vector3(grid.coordinates[below - 1], grid.coordinates[below]);
  throw new InputError(
    `y is the radius in axisymmetric flow, but the grid has a vertex at ${point.toString()}. Keep y ≥ 0.`,
    ["grid"],
  );
}
