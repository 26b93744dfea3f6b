/**
 * The shapes of cells and faces (Jacobs, MB_CNS, §2.2 and §2.3). In 2D, volumes and areas are per metre of depth in
 * planar flow, and per radian in axisymmetric flow.
 */
import { InputError } from "../../gas/input/input-error.js";
import { Vector3 } from "../geometry/vector3.js";
import { solidCell, solidFace, type Quadrilateral } from "./hexahedra.js";
import { cellName, countOf, forEachIn, moved, ORIGIN, type Index } from "./indices.js";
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

/** The face on the low side of `cell`, without the radius of axisymmetric flow. */
function plainFace(grid: StructuredGrid, axis: number, cell: Index): Quadrilateral {
  if (grid.dimensions === 3) return solidFace(grid, axis, cell);
  const a = grid.vertex(cell);
  const b = grid.vertex(moved(cell, 1 - axis, 1));
  const sign = axis === 0 ? 1 : -1;
  return { centre: a.towards(b, 0.5), area: new Vector3(sign * (b.y - a.y), sign * (a.x - b.x)) };
}

export function cellShape(grid: StructuredGrid, cell: Index): CellShape {
  return grid.dimensions === 2 ? planeCell(grid, cell) : solidCell(grid, cell);
}

export function cellVolume({ centre, size }: CellShape, axisymmetric: boolean): number {
  return axisymmetric ? size * centre.y : size;
}

/** The distance between the centres of a cell's two faces across `axis`. */
export function cellWidth(grid: StructuredGrid, axis: number, cell: Index): number {
  return plainFace(grid, axis, cell).centre.distanceTo(plainFace(grid, axis, moved(cell, axis, 1)).centre);
}

export function cellDiagonal(grid: StructuredGrid, cell: Index): number {
  return Math.hypot(...cell.slice(0, grid.dimensions).map((_, axis) => cellWidth(grid, axis, cell)));
}

/** The face on the low side of `cell`. */
export function faceShape(grid: StructuredGrid, axis: number, cell: Index, axisymmetric = false): FaceShape {
  const { centre, area } = plainFace(grid, axis, cell);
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
