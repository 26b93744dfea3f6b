/** A block of cells, and what lies beyond each of its sides. */
import { InputError } from "../../core/input/input-error.js";
import type { Site } from "../../core/input/readers.js";
import type { Condition } from "../conditions/condition.js";
import type { ElementGrid } from "../mesh/grids/element-grid.js";
import type { Rotation } from "../mesh/geometry/rotation.js";
import { FaceMap, type Pairing } from "../mesh/interfaces/face-pairing.js";
import { sidesOf, sizeLabel, type Grid, type Side } from "../mesh/grids/grid.js";
import {
  axisOf,
  contains,
  indexFrom,
  isHigh,
  ORIGIN,
  withEntry,
  type Face,
  type Index,
} from "../mesh/grids/indices.js";
import type { StructuredGrid } from "../mesh/grids/structured-grid.js";
import { UnstructuredGrid } from "../mesh/grids/unstructured/unstructured-grid.js";
import type { InitialState } from "./flow-condition.js";

/** The whole of a face, joined to the whole of another. */
export interface Join {
  readonly kind: "join";
  readonly block: number;
  readonly face: Face;
  readonly orientation: number;
  /** Present if the faces are turned from each other: what turns a vector of the other block into one of this. */
  readonly turn?: Rotation;
}

/** The condition of a side that was given none. */
export const DEFAULT_WALL: Condition = { kind: "slipWall" };

export class Block<G extends Grid = Grid> {
  /** @internal The names in its `bcDict`, each with whether it is one of this grid's, and its kind of condition. */
  readonly names = new Map<string, { isFound: boolean; kind: string }>();
  /** @internal Present in a job of the discontinuous Galerkin method. Then `grid` has a cell around each node. */
  elements?: ElementGrid;

  constructor(
    /** Its place in the job, from 0. */
    readonly id: number,
    public label: string,
    public grid: G,
    public initialState: InitialState,
    /** @internal It has an entry for each of its `sides`. */
    public boundaries: Record<Side, Condition | Join>,
    /** @internal Where the block was declared, for messages. */
    readonly site: Site,
  ) {}

  /** @internal */
  get sides(): (G extends StructuredGrid ? Face : number)[] {
    return sidesOf(this.grid) as this["sides"];
  }
}

export type StructuredBlock = Block<StructuredGrid>;
export type UnstructuredBlock = Block<UnstructuredGrid>;

export const isUnstructured = (block: Block): block is UnstructuredBlock => block.grid instanceof UnstructuredGrid;
export const isStructured = (block: Block): block is StructuredBlock => !(block.grid instanceof UnstructuredGrid);

/** A cell of a block. */
export interface CellAddress {
  readonly block: number;
  readonly cell: Index;
}

export function checkCell(grid: Grid, { block, cell }: CellAddress): void {
  if (contains({ from: ORIGIN, size: grid.cells }, cell)) return;
  const shown = grid instanceof UnstructuredGrid && cell[1] + cell[2] === 0 ? cell[0] : `(${cell.join(", ")})`;
  throw new InputError(`block ${block} has no cell ${shown}: it has ${sizeLabel(grid)}, counted from 0.`);
}

/** A side, as messages name it. */
export const sideName = ({ id, grid }: Block, side: Side): string =>
  `the ${grid instanceof UnstructuredGrid ? `boundary '${grid.boundaries[side as number].name}'` : `${side} face`} of block ${id}`;

export const keyOf = ({ block, cell }: CellAddress): string => `${block} ${cell.join()}`;

/** A cell, or the face in one `slot` of it. */
export interface PartAddress extends CellAddress {
  readonly slot?: number;
}

/** Addresses as numbers that can be sent to another rank, and back again. */
export const packed = (addresses: readonly PartAddress[]): Float64Array =>
  Float64Array.from(addresses.flatMap(({ block, cell, slot = -1 }) => [block, ...cell, slot]));

export function unpacked(numbers: Float64Array): PartAddress[] {
  const words = Int32Array.from(numbers);
  return Array.from({ length: words.length / 5 }, (_, n) => ({
    block: words[5 * n],
    cell: indexFrom((axis) => words[5 * n + 1 + axis]),
    slot: words[5 * n + 4] < 0 ? undefined : words[5 * n + 4],
  }));
}

/** The cell at `depth` from `face`, in line with `cell`. A block that is too thin gives its last one. */
export function cellInFrom(grid: StructuredGrid, face: Face, cell: Index, depth: number): Index {
  const count = grid.cells[axisOf(face)];
  const inward = Math.min(depth, count - 1);
  return withEntry(cell, axisOf(face), isHigh(face) ? count - 1 - inward : inward);
}

/** How a face of `block` meets the face of `other` that a join names. */
export const pairingOf = (block: Block, face: Face, other: Block, join: Join): Pairing => ({
  from: face,
  to: join.face,
  orientation: join.orientation,
  handedness: [(block as StructuredBlock).grid.handedness, (other as StructuredBlock).grid.handedness],
});

/** A function that gives the cell which lies `depth` beyond a joined face, in line with `cell`. */
export function cellsAcross(
  blocks: readonly Block[],
  block: Block,
  face: Face,
  join: Join,
): (cell: Index, depth: number) => CellAddress {
  const map = new FaceMap(pairingOf(block, face, blocks[join.block], join));
  return (cell, depth) => ({ block: join.block, cell: map.across(cell, blocks[join.block].grid.cells, depth) });
}
