/** GridPro's grids. Each block is its three sizes, and then its vertices with k changing fastest. */
import { countOf, flat, forEachIn, ORIGIN, type Index } from "../grids/indices.js";
import { latticeSize, type Lattice } from "./contents.js";
import type { Scanner } from "./scanner.js";

/** The place of a vertex among those of its block. */
export const gridproOrder = ([i, j, k]: Index, [, nj, nk]: Index): number => (i * nj + j) * nk + k;

export function readGridpro(scanner: Scanner): Lattice[] {
  const blocks: Lattice[] = [];
  while (!scanner.ended) {
    scanner.within = `block ${blocks.length + 1}`;
    const size = latticeSize(scanner, () => scanner.integer());
    const [given, coordinates] = [scanner.points(countOf(size)), new Float64Array(3 * countOf(size))];
    forEachIn({ from: ORIGIN, size }, (vertex) => {
      const at = 3 * gridproOrder(vertex, size);
      coordinates.set(given.subarray(at, at + 3), 3 * flat(vertex, size));
    });
    blocks.push({ size, coordinates });
  }
  return blocks;
}
