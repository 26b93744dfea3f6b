/** The cells that a structured block's ghost cells are copies of. */
import type { CellAddress } from "../cell-address.js";
import type { Rotation } from "../geometry/rotation.js";
import { axisOf, FACES, facesIn, isHigh, moved, withEntry, type Face, type Index } from "../grids/indices.js";
import type { StructuredGrid } from "../grids/structured-grid.js";
import { joinAt, type Join, type MeshBlock } from "../mesh-block.js";
import { FaceMap, type Pairing } from "./face-pairing.js";

/** The cell at `depth` from `face`, in line with `cell`. A block that is too thin gives its last one. */
export function cellInFrom(grid: StructuredGrid, face: Face, cell: Index, depth: number): Index {
  const count = grid.cells[axisOf(face)];
  const inward = Math.min(depth, count - 1);
  return withEntry(cell, axisOf(face), isHigh(face) ? count - 1 - inward : inward);
}

/** How a face of `block` meets the face of `other` that a join names. */
export const pairingOf = (block: MeshBlock, face: Face, other: MeshBlock, join: Join): Pairing => ({
  from: face,
  to: join.face,
  orientation: join.orientation,
  handedness: [(block.grid as StructuredGrid).handedness, (other.grid as StructuredGrid).handedness],
});

/** A function that gives the cell which lies `depth` beyond a joined face, in line with `cell`. */
export function cellsAcross(
  blocks: readonly MeshBlock[],
  block: MeshBlock,
  face: Face,
  join: Join,
): (cell: Index, depth: number) => CellAddress {
  const map = new FaceMap(pairingOf(block, face, blocks[join.block], join));
  return (cell, depth) => ({ block: join.block, cell: map.across(cell, blocks[join.block].grid.cells, depth) });
}

/** The cell that an index stands for, and the axis of its block that continues the one asked about. */
export interface Donor extends CellAddress {
  readonly axis: number;
  /** What rotates its vectors into the block's own. */
  readonly turn?: Rotation;
}

const crossings = new WeakMap<Join, ReturnType<typeof cellsAcross>>();

/** For an index that may lie past the block along `axis`: the cell across a join, or else the mirror image. */
export function donorOf(
  blocks: readonly MeshBlock[],
  block: MeshBlock<StructuredGrid>,
  cell: Index,
  axis: number,
): Donor {
  const count = block.grid.cells[axis];
  if (cell[axis] >= 0 && cell[axis] < count) return { block: block.id, cell, axis };
  const face = FACES[2 * axis + (cell[axis] < 0 ? 0 : 1)];
  const depth = cell[axis] < 0 ? -1 - cell[axis] : cell[axis] - count;
  const join = joinAt(block, face);
  if (!join) return { block: block.id, cell: cellInFrom(block.grid, face, cell, depth), axis };
  if (!crossings.has(join)) crossings.set(join, cellsAcross(blocks, block, face, join));
  const across = crossings.get(join)?.(cell, depth) as CellAddress;
  return { block: across.block, cell: across.cell, axis: axisOf(join.face), turn: join.turn };
}

export const donorsAround = (blocks: readonly MeshBlock[], block: MeshBlock<StructuredGrid>, cell: Index): Donor[] =>
  facesIn(block.grid.dimensions).map((face) =>
    donorOf(blocks, block, moved(cell, axisOf(face), isHigh(face) ? 1 : -1), axisOf(face)),
  );
