/** Carries a flow from a coarser grid to the one that it was made from. */
import { clamp } from "../../../core/numerics/sums.js";
import { keptVertices } from "../../job/coarsening.js";
import { countOf, flat } from "../../mesh/grids/indices.js";
import { portsIn } from "../../runtime/port-structures.js";
import type { Flow } from "../flow.js";

/** For each block, its cells' conserved amounts, one cell after another. Every rank gets them all. */
function amountsOf({ semi, fields }: Flow): Float64Array[] {
  const own = semi.subdomain.patches.flatMap((patch) =>
    patch.piecesOf().map((piece) => {
      const [places, values]: number[][] = [[], []];
      const [ports, { cells }] = [portsIn(fields.conserved[0].on(patch)), semi.job.blocks[piece.block].grid];
      patch.forEachCell(piece, (cell, offset) => {
        places.push(flat(cell, cells));
        for (const { at } of ports) values.push(patch.arena.numbers[at + offset]);
      });
      return { block: piece.block, places: Int32Array.from(places), values: Float64Array.from(values) };
    }),
  );
  const [{ width }] = fields.remembered;
  const all = semi.job.blocks.map(({ grid }) => new Float64Array(width * countOf(grid.cells)));
  for (const { block, places, values } of semi.ranks.everyones(own).flat())
    places.forEach((place, n) => all[block].set(values.subarray(n * width, (n + 1) * width), place * width));
  return all;
}

/** For each cell along a row, the coarse cells whose centres are on its two sides, with their weights. */
function weightsAlong(count: number): { cell: number; weight: number }[][] {
  const kept = keptVertices(count);
  const centres = kept.slice(1).map((end, n) => (kept[n] + end) / 2);
  let low = 0;
  return Array.from({ length: count }, (_, n) => {
    while (low + 2 < centres.length && centres[low + 1] < n + 0.5) low++;
    if (centres.length === 1) return [{ cell: 0, weight: 1 }];
    const weight = clamp((n + 0.5 - centres[low]) / (centres[low + 1] - centres[low]), 0, 1);
    return [
      { cell: low, weight: 1 - weight },
      { cell: low + 1, weight },
    ];
  });
}

/** Interpolates the conserved amounts linearly in the indices. A mean of valid amounts is valid. Every rank must call it. */
export function prolong(coarse: Flow, { semi, fields }: Flow): void {
  amountsOf(coarse).forEach((amounts, block) => {
    const weights = semi.job.blocks[block].grid.cells.map(weightsAlong);
    const { cells } = coarse.semi.job.blocks[block].grid;
    for (const { patch, ...piece } of semi.subdomain.piecesOf(block)) {
      const [ports, { numbers }] = [portsIn(fields.conserved[0].on(patch)), patch.arena];
      patch.forEachCell(piece, (cell, offset) => {
        for (const { at } of ports) numbers[at + offset] = 0;
        for (const k of weights[2][cell[2]])
          for (const j of weights[1][cell[1]])
            for (const i of weights[0][cell[0]]) {
              const first = ports.length * flat([i.cell, j.cell, k.cell], cells);
              for (let e = 0; e < ports.length; e++)
                numbers[ports[e].at + offset] += i.weight * j.weight * k.weight * amounts[first + e];
            }
      });
    }
  });
}
