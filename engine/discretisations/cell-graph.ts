/** Which of a job's cells share a face. Cells are numbered block after block, each block in the order of results. */
import type { CellAddress } from "../mesh/cell-address.js";
import { countOf, flat, forEachIn, ORIGIN } from "../mesh/grids/indices.js";
import type { Semidiscretisation } from "./semidiscretisation.js";

export const NONE = -1;

/** For each cell, the numbers of its neighbours in `slots` places, with {@link NONE} where a face has none. */
export interface Graph {
  readonly slots: number;
  readonly neighbours: Int32Array;
}

export class CellGraph implements Graph {
  readonly slots: number;
  readonly neighbours: Int32Array;
  private readonly firsts = [0];

  constructor(private readonly semi: Semidiscretisation) {
    const { job, partition } = semi;
    for (const { grid } of job.blocks) this.firsts.push(this.firsts[this.firsts.length - 1] + countOf(grid.cells));
    const facesOf = (address: CellAddress): (CellAddress | undefined)[] =>
      partition.layoutOf(address.block).acrossFaces?.(address) ?? [];
    this.slots = job.blocks.reduce((most, { id }) => Math.max(most, facesOf({ block: id, cell: ORIGIN }).length), 0);
    this.neighbours = new Int32Array(this.slots * partition.cellCount).fill(NONE);
    let own = 0;
    for (const { id: block, grid } of job.blocks) {
      forEachIn({ from: ORIGIN, size: grid.cells }, (cell) => {
        facesOf({ block, cell }).forEach((across, slot) => {
          const other = across ? this.numberOf(across) : own;
          if (other !== own) this.neighbours[own * this.slots + slot] = other;
        });
        own += 1;
      });
    }
  }

  numberOf({ block, cell }: CellAddress): number {
    return this.firsts[block] + flat(cell, this.semi.job.blocks[block].grid.cells);
  }
}

/**
 * The cells that can be reached from `start`, nearest first, as Cuthill and McKee order them.
 * @param depths Is given each one's distance. It must be {@link NONE} for those that have not been reached.
 */
export function breadthFirst({ slots, neighbours }: Graph, start: number, depths: Int32Array): number[] {
  const order = [start];
  depths[start] = 0;
  for (let n = 0; n < order.length; n++) {
    for (let face = order[n] * slots; face < (order[n] + 1) * slots; face++) {
      const other = neighbours[face];
      if (other === NONE || depths[other] !== NONE) continue;
      depths[other] = depths[order[n]] + 1;
      order.push(other);
    }
  }
  return order;
}

/** A colour for each cell that none of its neighbours has. Taken breadth first, most structured grids need only two. */
export function faceColours(graph: Graph): Int8Array {
  const { slots, neighbours } = graph;
  const count = neighbours.length / slots;
  const [colours, depths] = [new Int8Array(count).fill(NONE), new Int32Array(count).fill(NONE)];
  for (let start = 0; start < count; start++) {
    for (const cell of depths[start] === NONE ? breadthFirst(graph, start, depths) : []) {
      let taken = 0;
      for (let face = cell * slots; face < (cell + 1) * slots; face++)
        if (neighbours[face] !== NONE && colours[neighbours[face]] !== NONE) taken |= 1 << colours[neighbours[face]];
      do colours[cell]++;
      while (taken & (1 << colours[cell]));
    }
  }
  return colours;
}
