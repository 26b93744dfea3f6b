/** A block of cells, and what lies beyond each of its faces. */
import type { Site } from "../../gas/input/readers.js";
import type { Condition } from "../conditions/condition.js";
import { FaceMap } from "../grids/face-pairing.js";
import { axisOf, facesIn, indexFrom, isHigh, withEntry, type Face, type Index } from "../grids/indices.js";
import type { StructuredGrid } from "../grids/structured-grid.js";
import type { InitialState } from "./flow-condition.js";

/** The whole of a face, joined to the whole of another. */
export interface Join {
  readonly kind: "join";
  readonly block: number;
  readonly face: Face;
  readonly orientation: number;
}

export class Block {
  constructor(
    /** Its place in the job, from 0. */
    readonly id: number,
    public label: string,
    readonly grid: StructuredGrid,
    public initialState: InitialState,
    /** @internal A 2D block's bottom and top mean nothing. */
    readonly boundaries: Record<Face, Condition | Join>,
    /** @internal Where the block was declared, for messages. */
    readonly site: Site,
  ) {}

  /** @internal */
  get faces(): Face[] {
    return facesIn(this.grid.dimensions);
  }
}

/** A cell of a block. */
export interface CellAddress {
  readonly block: number;
  readonly cell: Index;
}

export const keyOf = ({ block, cell }: CellAddress): string => `${block} ${cell.join()}`;

/** Addresses as numbers that can be sent to another rank, and back again. */
export const packed = (addresses: readonly CellAddress[]): Float64Array =>
  Float64Array.from(addresses.flatMap(({ block, cell }) => [block, ...cell]));

export function unpacked(numbers: Float64Array): CellAddress[] {
  const words = Int32Array.from(numbers);
  return Array.from({ length: words.length / 4 }, (_, n) => ({
    block: words[4 * n],
    cell: indexFrom((axis) => words[4 * n + 1 + axis]),
  }));
}

/** The cell at `depth` from `face`, in line with `cell`. A block that is too thin gives its last one. */
export function cellInFrom({ grid }: Block, face: Face, cell: Index, depth: number): Index {
  const count = grid.cells[axisOf(face)];
  const inward = Math.min(depth, count - 1);
  return withEntry(cell, axisOf(face), isHigh(face) ? count - 1 - inward : inward);
}

export const faceMapOf = (face: Face, join: Join): FaceMap =>
  new FaceMap({ from: face, to: join.face, orientation: join.orientation });

/** A function that gives the cell which lies `depth` beyond a joined face, in line with `cell`. */
export function cellsAcross(
  blocks: readonly Block[],
  face: Face,
  join: Join,
): (cell: Index, depth: number) => CellAddress {
  const map = faceMapOf(face, join);
  return (cell, depth) => ({ block: join.block, cell: map.across(cell, blocks[join.block].grid.cells, depth) });
}
