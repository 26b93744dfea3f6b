/** The cells that a structured block's ghost cells stand for. */
import type { Rotation } from "../geometry/rotation.js";
import { axisOf, FACES, isHigh, moved, type Index } from "../grids/indices.js";
import {
  cellInFrom,
  cellsAcross,
  type Block,
  type CellAddress,
  type Join,
  type StructuredBlock,
} from "../../job/block.js";

/** The cell that an index stands for, and the axis of its block that continues the one asked about. */
export interface Source extends CellAddress {
  readonly axis: number;
  /** What turns its vectors into the block's own. */
  readonly turn?: Rotation;
}

const crossings = new WeakMap<Join, ReturnType<typeof cellsAcross>>();

/** For an index that may lie past the block along `axis`: the cell across a join, or else the mirror image. */
export function sourceOf(blocks: readonly Block[], block: StructuredBlock, cell: Index, axis: number): Source {
  const count = block.grid.cells[axis];
  if (cell[axis] >= 0 && cell[axis] < count) return { block: block.id, cell, axis };
  const face = FACES[2 * axis + (cell[axis] < 0 ? 0 : 1)];
  const depth = isHigh(face) ? cell[axis] - count : -1 - cell[axis];
  const beyond = block.boundaries[face];
  if (beyond.kind !== "join") return { block: block.id, cell: cellInFrom(block.grid, face, cell, depth), axis };
  const across = crossings.get(beyond) ?? cellsAcross(blocks, block, face, beyond);
  crossings.set(beyond, across);
  return { ...across(cell, depth), axis: axisOf(beyond.face), turn: beyond.turn };
}

export const sourcesAround = (blocks: readonly Block[], block: StructuredBlock, cell: Index): Source[] =>
  block.sides.map((face) => sourceOf(blocks, block, moved(cell, axisOf(face), isHigh(face) ? 1 : -1), axisOf(face)));
