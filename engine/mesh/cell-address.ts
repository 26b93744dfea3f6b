import { InputError } from "../../core/input/input-error.js";
import { sizeLabel, type Grid } from "./grids/grid.js";
import { contains, indexFrom, ORIGIN, type Index } from "./grids/indices.js";
import { UnstructuredGrid } from "./grids/unstructured/unstructured-grid.js";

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
