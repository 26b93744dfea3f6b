/**
 * The shapes of a 2D grid's cells and faces (Jacobs, MB_CNS, §2.2 and §2.3). Volumes and areas are per metre of depth
 * in planar flow, and per radian in axisymmetric flow.
 */
import { InputError } from "../../gas/input/input-error.js";
import { Vector3 } from "../geometry/vector3.js";
import { forEachIn, moved, ORIGIN, type Index } from "./indices.js";
import type { StructuredGrid } from "./structured-grid.js";

export interface CellShape {
  readonly centre: Vector3;
  /** The area in the x–y plane: negative if the cell is inside out. */
  readonly planeArea: number;
}

/** Twice the area of a triangle in the x–y plane. */
const twiceArea = (a: Vector3, b: Vector3, c: Vector3): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** The centre is the centroid of the cell's two triangles, abc and acd. */
export function cellShape(grid: StructuredGrid, cell: Index): CellShape {
  const a = grid.vertex(cell);
  const b = grid.vertex([cell[0] + 1, cell[1], 0]);
  const c = grid.vertex([cell[0] + 1, cell[1] + 1, 0]);
  const d = grid.vertex([cell[0], cell[1] + 1, 0]);
  const upper = twiceArea(a, c, d);
  const both = twiceArea(a, b, c) + upper;
  const side = b.towards(d, upper / both);
  const centre = new Vector3((a.x + c.x + side.x) / 3, (a.y + c.y + side.y) / 3, (a.z + c.z + side.z) / 3);
  return { centre, planeArea: 0.5 * both };
}

export function cellVolume({ centre, planeArea }: CellShape, axisymmetric: boolean): number {
  return axisymmetric ? planeArea * centre.y : planeArea;
}

/** The face on the low side of `cell` runs from the cell's own vertex to this one. */
function faceEnd(grid: StructuredGrid, axis: number, cell: Index): Vector3 {
  return grid.vertex(moved(cell, 1 - axis, 1));
}

function faceCentre(grid: StructuredGrid, axis: number, cell: Index): Vector3 {
  return grid.vertex(cell).towards(faceEnd(grid, axis, cell), 0.5);
}

/** The distance between the centres of a cell's two faces across `axis`. */
export function cellWidth(grid: StructuredGrid, axis: number, cell: Index): number {
  return faceCentre(grid, axis, cell).distanceTo(faceCentre(grid, axis, moved(cell, axis, 1)));
}

/** The face on the low side of `cell`. Its unit normal points along `axis`. */
export function faceShape(
  grid: StructuredGrid,
  axis: number,
  cell: Index,
  axisymmetric: boolean,
): { normal: number[]; area: number } {
  const a = grid.vertex(cell);
  const b = faceEnd(grid, axis, cell);
  const length = a.distanceTo(b);
  // A face that has shrunk to a point carries no flux, so any direction serves.
  if (length === 0) return { normal: [1, 0], area: 0 };
  const scale = (axis === 0 ? 1 : -1) / length;
  return {
    normal: [(b.y - a.y) * scale, (a.x - b.x) * scale],
    area: axisymmetric ? length * 0.5 * (a.y + b.y) : length,
  };
}

/** Refuses a grid that is inside out, folded or not flat. */
export function checkCells(grid: StructuredGrid): void {
  let inverted = 0;
  let first: Index | undefined;
  const level = grid.vertex(ORIGIN).z;
  forEachIn({ from: ORIGIN, size: grid.cells }, (cell) => {
    const { centre, planeArea } = cellShape(grid, cell);
    if (!(planeArea > 0)) {
      inverted += 1;
      first ??= cell;
    } else if (Math.abs(centre.z - level) > 1e-6 * Math.sqrt(planeArea)) {
      throw new InputError(`a 2D grid must lie in the x–y plane, but this one has a cell at ${centre.toString()}.`, [
        "grid",
      ]);
    }
  });
  if (!first) return;
  const cause =
    inverted === grid.cells[0] * grid.cells[1]
      ? "the grid is inside out: no cell has a positive area. Going from west to east, north must be on the left. Swap two opposite edges."
      : `the grid folds over itself: ${inverted} of its cells have no positive area, the first being (i, j) = (${first[0]}, ${first[1]}) ` +
        `at ${grid.vertex(first).toString()}. Check the patch's edges and their clustering.`;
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
