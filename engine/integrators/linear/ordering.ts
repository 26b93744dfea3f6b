/** The order in which an incomplete factorisation takes the cells. */
import { WIDEST_VECTOR } from "../../compiler/ports.js";
import { breadthFirst, NONE, type Graph } from "../../discretisations/cell-graph.js";

/** Every cell, in fronts that cross the grid from one far corner, and the number of each one's front. */
function fronts(graph: Graph): { order: number[]; depths: Int32Array } {
  const count = graph.neighbours.length / graph.slots;
  const [trial, depths] = [0, 1].map(() => new Int32Array(count).fill(NONE));
  const order: number[] = [];
  for (let start = 0; start < count; start++) {
    if (depths[start] !== NONE) continue;
    const first = order.length > 0 ? depths[order[order.length - 1]] + 1 : 0;
    for (const cell of breadthFirst(graph, breadthFirst(graph, start, trial).at(-1) as number, depths)) {
      depths[cell] += first;
      order.push(cell);
    }
  }
  return { order, depths };
}

/**
 * The same cells in groups that fill a vector, with {@link NONE} in the spare lanes. Each is in a later group than its neighbours
 * that were before it, so a kernel can take a whole group at once.
 */
function inVectors({ slots, neighbours }: Graph, cells: readonly number[]): Int32Array {
  const groupOf = new Int32Array(neighbours.length / slots).fill(NONE);
  const filled: number[] = [];
  const lanes = cells.map((cell) => {
    let group = Math.max(filled.length - LOOK_BACK, 0);
    for (let face = cell * slots; face < (cell + 1) * slots; face++)
      if (neighbours[face] !== NONE) group = Math.max(group, groupOf[neighbours[face]] + 1);
    while (filled[group] === WIDEST_VECTOR) group++;
    groupOf[cell] = group;
    filled[group] = (filled[group] ?? 0) + 1;
    return group * WIDEST_VECTOR + filled[group] - 1;
  });
  const items = new Int32Array(filled.length * WIDEST_VECTOR).fill(NONE);
  lanes.forEach((lane, n) => (items[lane] = cells[n]));
  return items;
}

/** A spare lane is looked for among this many of the last groups. */
const LOOK_BACK = 16;

/**
 * Three parts: two halves that share no face, and the front between them. The halves are eliminated from opposite ends of the
 * grid, so that two threads can take them at once, and a line of strongly coupled cells is still solved exactly.
 */
export function twistedOrder(graph: Graph): Int32Array[] {
  const { order, depths } = fronts(graph);
  const middle = depths[order[order.length >> 1]];
  return [
    order.filter((cell) => depths[cell] < middle),
    order.filter((cell) => depths[cell] > middle).reverse(),
    order.filter((cell) => depths[cell] === middle),
  ].map((cells) => inVectors(graph, cells));
}
