/** What the two kinds of grid have in common. */
import { InputError } from "../../../core/input/input-error.js";
import { Vector3 } from "../geometry/vector3.js";
import {
  axisOf,
  cellName,
  FACES,
  facesIn,
  indicesIn,
  layerAt,
  ORIGIN,
  withEntry,
  type Face,
  type Index,
} from "./indices.js";
import type { StructuredGrid } from "./structured-grid.js";
import { UnstructuredGrid } from "./unstructured/unstructured-grid.js";

export type Grid = StructuredGrid | UnstructuredGrid;

/** A face of a structured grid, or the number of an unstructured grid's boundary. */
export type Side = Face | number;

export const sideNumber = (side: Side): number => (typeof side === "number" ? side : FACES.indexOf(side));

export const sideAt = (grid: Grid, n: number): Side => (grid instanceof UnstructuredGrid ? n : FACES[n]);

/** The side that a key of `bcList` stands for: a number, or the face of the structured grid that it is or was. */
export function sideNamed(grid: Grid, key: string): Side {
  const names = grid instanceof UnstructuredGrid ? grid.boundaries.map(({ name }) => name) : FACES;
  const wasStructured = grid instanceof UnstructuredGrid && grid.boundaries.some(({ unnamed }) => unnamed);
  const n = /^\d+$/.test(key) ? Number(key) : (wasStructured ? FACES : names).findIndex((name) => name === key);
  if (n >= 0 && n < names.length) return sideAt(grid, n);
  throw new InputError(
    `this grid has no boundary ${key}. It has ${names.map((name, side) => `${side} ('${name}')`).join(", ")}.`,
    [key],
  );
}

export function sidesOf(grid: Grid): Side[] {
  if (!(grid instanceof UnstructuredGrid)) return facesIn(grid.dimensions);
  return grid.boundaries.flatMap(({ faces }, side) => (faces.length > 0 ? side : []));
}

/** The cell at each face of a side. On a structured grid, i changes fastest. */
export function cellsAlong(grid: Grid, side: Side): Index[] {
  if (!(grid instanceof UnstructuredGrid)) return indicesIn(layerAt({ from: ORIGIN, size: grid.cells }, side as Face));
  return Array.from(grid.boundaries[side as number].faces, (face) => [grid.cellOf(face), 0, 0]);
}

/** The shape of an array in results that has a number for each cell, or for each face of a side. */
export function arrayShape(grid: Grid, side?: Side): number[] {
  if (grid instanceof UnstructuredGrid)
    return [side === undefined ? grid.cells[0] : grid.boundaries[side as number].faces.length];
  return (side === undefined ? grid.cells : withEntry(grid.cells, axisOf(side as Face), 1)).toReversed();
}

/** A cell as a message shows it. */
export const cellLabel = (grid: Grid, cell: Index): string =>
  grid instanceof UnstructuredGrid ? String(cell[0]) : cellName(cell, grid.dimensions);

/** The numbers of cells, as a message shows them. */
export const sizeLabel = (grid: Grid): string => arrayShape(grid).toReversed().slice(0, grid.dimensions).join(" by ");

/** Opposite corners of the box that holds some grids. */
export function boundsOf(grids: readonly { readonly coordinates: Float64Array }[]): [Vector3, Vector3] {
  const [low, high] = [Infinity, -Infinity].map((start) => new Float64Array(3).fill(start));
  for (const { coordinates } of grids) {
    for (let n = 0; n < coordinates.length; n++) {
      low[n % 3] = Math.min(low[n % 3], coordinates[n]);
      high[n % 3] = Math.max(high[n % 3], coordinates[n]);
    }
  }
  return [Vector3.at(low, 0), Vector3.at(high, 0)];
}

export function diagonalOf(grids: Parameters<typeof boundsOf>[0]): number {
  const [low, high] = boundsOf(grids);
  return high.distanceTo(low);
}
