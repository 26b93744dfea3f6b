/**
 * The shapes of cells and faces (Jacobs, MB_CNS, §2.2 and §2.3). In 2D, volumes and areas are per metre of depth in
 * planar flow, and per radian in axisymmetric flow.
 */
import { InputError } from "../../gas/input/input-error.js";
import { Vector3 } from "../geometry/vector3.js";
import {
  cellName,
  contains,
  countOf,
  flat,
  forEachIn,
  indexFrom,
  moved,
  ORIGIN,
  partition,
  type Box,
  type Index,
} from "./indices.js";
import type { StructuredGrid } from "./structured-grid.js";

export interface CellShape {
  readonly centre: Vector3;
  /** The volume, or in 2D the area in the x–y plane. It is negative if the cell is inside out. */
  readonly size: number;
}

export interface FaceShape {
  readonly centre: Vector3;
  /** The unit normal, towards the higher index. */
  readonly normal: Vector3;
  readonly area: number;
}

/** Twice the area of a triangle in the x–y plane. */
const twiceArea = (a: Vector3, b: Vector3, c: Vector3): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** The centre is the centroid of the cell's two triangles, abc and acd. */
function planeCell(grid: StructuredGrid, cell: Index): CellShape {
  const a = grid.vertex(cell);
  const b = grid.vertex([cell[0] + 1, cell[1], 0]);
  const c = grid.vertex([cell[0] + 1, cell[1] + 1, 0]);
  const d = grid.vertex([cell[0], cell[1] + 1, 0]);
  const upper = twiceArea(a, c, d);
  const both = twiceArea(a, b, c) + upper;
  const side = b.towards(d, upper / both);
  const centre = new Vector3((a.x + c.x + side.x) / 3, (a.y + c.y + side.y) / 3, (a.z + c.z + side.z) / 3);
  return { centre, size: 0.5 * both };
}

/** A quadrilateral's mean point, and its area as a vector along the normal that sees its corners go anticlockwise. */
export function quadrilateral(a: Vector3, b: Vector3, c: Vector3, d: Vector3): { centre: Vector3; area: Vector3 } {
  return { centre: a.towards(c, 0.5).towards(b.towards(d, 0.5), 0.5), area: c.minus(a).cross(d.minus(b)).times(0.5) };
}

/** The face on the low side of `cell`, without the radius of axisymmetric flow. */
function plainFace(grid: StructuredGrid, axis: number, cell: Index): { centre: Vector3; area: Vector3 } {
  const a = grid.vertex(cell);
  if (grid.dimensions === 2) {
    const b = grid.vertex(moved(cell, 1 - axis, 1));
    const sign = axis === 0 ? 1 : -1;
    return { centre: a.towards(b, 0.5), area: new Vector3(sign * (b.y - a.y), sign * (a.x - b.x)) };
  }
  const [next, last] = [moved(cell, (axis + 1) % 3, 1), (axis + 2) % 3];
  return quadrilateral(a, grid.vertex(next), grid.vertex(moved(next, last, 1)), grid.vertex(moved(cell, last, 1)));
}

export type FaceFinder = typeof plainFace;

/** Finds each face of a box of cells only once, for work that visits them all. */
export function rememberingFaces(own: StructuredGrid, { from, size }: Box): FaceFinder {
  const box = { from, size: indexFrom((axis) => size[axis] + 1) };
  const known = new Array<ReturnType<FaceFinder> | undefined>(3 * countOf(box.size));
  return (grid, axis, cell) => {
    if (grid !== own || !contains(box, cell)) return plainFace(grid, axis, cell);
    return (known[3 * (flat(cell, box.size) - flat(from, box.size)) + axis] ??= plainFace(grid, axis, cell));
  };
}

/** A hexahedron as six pyramids, each with a face for its base and the cell's mean point for its apex. */
function solidCell(grid: StructuredGrid, cell: Index, faceOf: FaceFinder): CellShape {
  const apex = faceOf(grid, 0, cell).centre.towards(faceOf(grid, 0, moved(cell, 0, 1)).centre, 0.5);
  let size = 0;
  let moment = new Vector3();
  for (let n = 0; n < 6; n++) {
    const { centre, area } = faceOf(grid, n >> 1, moved(cell, n >> 1, n % 2));
    const arm = centre.minus(apex);
    const volume = ((n % 2 === 0 ? -1 : 1) * arm.dot(area)) / 3;
    size += volume;
    moment = moment.plus(arm.times(0.75 * volume));
  }
  return { centre: apex.plus(moment.times(1 / size)), size };
}

export function cellShape(grid: StructuredGrid, cell: Index, faceOf = plainFace): CellShape {
  return grid.dimensions === 2 ? planeCell(grid, cell) : solidCell(grid, cell, faceOf);
}

/** Visits every cell of a grid, in an order that suits finding their shapes. */
export function forEachShape(grid: StructuredGrid, visit: (cell: Index, shape: CellShape) => void): void {
  const parts = indexFrom((axis) => Math.ceil(grid.cells[axis] / 16));
  for (const box of partition({ from: ORIGIN, size: grid.cells }, parts)) {
    const faceOf = grid.dimensions === 2 ? plainFace : rememberingFaces(grid, box);
    forEachIn(box, (cell) => visit(cell, cellShape(grid, cell, faceOf)));
  }
}

export function cellVolume({ centre, size }: CellShape, axisymmetric: boolean): number {
  return axisymmetric ? size * centre.y : size;
}

/** The distance between the centres of a cell's two faces across `axis`. */
export function cellWidth(grid: StructuredGrid, axis: number, cell: Index, faceOf = plainFace): number {
  return faceOf(grid, axis, cell).centre.distanceTo(faceOf(grid, axis, moved(cell, axis, 1)).centre);
}

export function cellDiagonal(grid: StructuredGrid, cell: Index): number {
  return Math.hypot(...cell.slice(0, grid.dimensions).map((_, axis) => cellWidth(grid, axis, cell)));
}

/** The face on the low side of `cell`. */
export function faceShape(
  grid: StructuredGrid,
  axis: number,
  cell: Index,
  axisymmetric = false,
  faceOf = plainFace,
): FaceShape {
  const { centre, area } = faceOf(grid, axis, cell);
  const size = area.abs();
  // A face that has shrunk to a point carries no flux, so any direction serves.
  if (size === 0) return { centre, normal: new Vector3(1), area: 0 };
  return { centre, normal: area.times(1 / size), area: axisymmetric ? size * centre.y : size };
}

/** Refuses a grid that is inside out, folded or not flat. */
export function checkCells(grid: StructuredGrid): void {
  let inverted = 0;
  let first: Index | undefined;
  const level = grid.vertex(ORIGIN).z;
  forEachShape(grid, (cell, { centre, size }) => {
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
export function checkAboveAxis(grid: StructuredGrid): void {
  const tolerance = 1e-9 * grid.vertex(ORIGIN).distanceTo(grid.vertex([grid.cells[0], grid.cells[1], 0]));
  const below = grid.coordinates.findIndex((value, n) => n % 3 === 1 && value < -tolerance);
  if (below < 0) return;
  const point = new Vector3(grid.coordinates[below - 1], grid.coordinates[below]);
  throw new InputError(
    `y is the radius in axisymmetric flow, but the grid has a vertex at ${point.toString()}. Keep y ≥ 0.`,
    ["grid"],
  );
}
