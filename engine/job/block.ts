/** A block of cells, and what lies beyond each of its faces. */
import type { Site } from "../../gas/input/readers.js";
import type { BoundaryKind } from "../boundaries/rules.js";
import { axisOf, indexFrom, isHigh, withEntry, type Face, type Index } from "../grids/indices.js";
import type { StructuredGrid } from "../grids/structured-grid.js";
import type { FlowCondition, InitialState } from "./flow-condition.js";

export type BoundaryCondition =
  | { readonly kind: Exclude<BoundaryKind, "supersonicInflow"> }
  | { readonly kind: "supersonicInflow"; readonly flowState: FlowCondition };

/** The whole of a face, joined to the whole of another. */
export interface Join {
  readonly kind: "join";
  readonly block: number;
  readonly face: Face;
}

export class Block {
  constructor(
    /** Its place in the job, from 0. */
    readonly id: number,
    public label: string,
    readonly grid: StructuredGrid,
    public initialState: InitialState,
    /** @internal */
    readonly boundaries: Record<Face, BoundaryCondition | Join>,
    /** @internal Where the block was declared, for messages. */
    readonly site: Site,
  ) {}
}

/** A cell of a block. */
export interface CellAddress {
  readonly block: number;
  readonly cell: Index;
}

/** Whether a walk anticlockwise round a block goes along this face towards the higher index. */
export function runsAnticlockwise(face: Face): boolean {
  return face === "south" || face === "east";
}

/** The cell at `depth` from `face`, in line with `cell`. A block that is too thin gives its last one. */
export function cellInFrom({ grid }: Block, face: Face, cell: Index, depth: number): Index {
  const count = grid.cells[axisOf(face)];
  const inward = Math.min(depth, count - 1);
  return withEntry(cell, axisOf(face), isHigh(face) ? count - 1 - inward : inward);
}

/** The cell that lies `depth` beyond a joined face, in line with `cell`. Joined faces are walked in opposite senses. */
export function cellAcross(blocks: readonly Block[], face: Face, join: Join, cell: Index, depth: number): CellAddress {
  const other = blocks[join.block];
  const along = 1 - axisOf(join.face);
  const position = cell[1 - axisOf(face)];
  const reversed = runsAnticlockwise(face) === runsAnticlockwise(join.face);
  const inLine = indexFrom((axis) =>
    axis !== along ? 0 : reversed ? other.grid.cells[along] - 1 - position : position,
  );
  return { block: join.block, cell: cellInFrom(other, join.face, inLine, depth) };
}
