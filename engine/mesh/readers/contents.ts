/** What a reader finds in a grid file. */
import type { Face, Index } from "../grids/indices.js";
import type { Listing } from "../grids/unstructured/assembly.js";
import type { Scanner } from "./scanner.js";

/** The vertices of a structured grid, with i changing fastest. */
export interface Lattice {
  readonly size: Index;
  readonly coordinates: Float64Array;
  /** The names of its faces, if the format has them. */
  readonly tags?: Partial<Record<Face, string>>;
}

export type Contents = Listing | readonly Lattice[];

export type Note = (message: string) => void;

export const STRAIGHTENED =
  "its elements are of second or higher order. Only their corners are read, so their edges are straight.";

/** A name or a label that is written into a text file, where a line break would end it. */
export const oneLine = (text: string): string => text.replace(/[\0-\x1f]+/g, " ");

/** Reads the numbers of vertices along i, j and k, with `count` giving each. A 2D grid may have its single layer along any of them. */
export function latticeSize(scanner: Scanner, count: (axis: number) => number): Index {
  const size = [0, 1, 2].map(count);
  const [ni, nj = 0, nk = 1] = size.filter((vertices) => vertices !== 1);
  if (Math.min(ni, nj) >= 2 && nk >= 1) return [ni, nj, nk];
  return scanner.fail(
    `a grid of ${size.join(" by ")} vertices has no cells. It needs 2 or more along two of its axes.`,
  );
}

/** Refuses a vertex number that the file does not have. */
export function checkedVertex(scanner: Scanner, vertex: number, count: number): number {
  if (vertex >= 0 && vertex < count) return vertex;
  return scanner.fail(`there is no vertex ${vertex}: the file has ${count}, counted from 0.`);
}
