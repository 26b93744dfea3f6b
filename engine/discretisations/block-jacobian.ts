/** ∂R/∂U as a sparse matrix, with a dense block for each pair of cells that one residual couples. */
import type { Port } from "../compiler/ports.js";
import { listed } from "../equations/values.js";
import { zeros } from "../equations/variables.js";
import type { CellAddress } from "../mesh/cell-address.js";
import { countOf, flat, indicesIn, ORIGIN } from "../mesh/grids/indices.js";
import type { Patch } from "../runtime/patch.js";
import { portsIn } from "../runtime/port-structures.js";
import type { CellVector, Residual } from "./residual.js";

/** A cell that this rank holds. */
export interface Row extends CellAddress {
  /** Its place among all the job's cells: block after block, each in the order of results. */
  readonly number: number;
  readonly patch: Patch;
  readonly offset: number;
}

/** Gives each cell the least colour that no other cell has in any stencil with it, so that one J·v serves all of a colour. */
function coloured(stencils: readonly Int32Array[]): Int32Array {
  const colours = new Int32Array(stencils.length).fill(-1);
  /** For each colour, the last cell that could not have it. */
  const barred: number[] = [];
  stencils.forEach((stencil, cell) => {
    for (const row of stencil)
      for (const other of stencils[row]) if (colours[other] >= 0) barred[colours[other]] = cell;
    do colours[cell]++;
    while (barred[colours[cell]] === cell);
  });
  return colours;
}

/** This rank's rows, in compressed form. Within a block, equations and variables are in the order of the variable table. */
export class BlockJacobian {
  /** The number of equations, and so the size of a block. */
  readonly size: number;
  readonly rows: Row[] = [];
  /** Where each row starts in `columns`, and after them where the last ends. */
  readonly starts: Int32Array;
  /** The number of each block's cell. They rise along a row. */
  readonly columns: Int32Array;
  /** Block after block, each row by row. */
  readonly values: Float64Array;
  /** By the number of a cell. */
  private readonly colours: Int32Array;

  constructor(private readonly residual: Residual) {
    const { job, partition, subdomain, equations } = residual.semi;
    const counts = job.blocks.map(({ grid }) => countOf(grid.cells));
    const firsts = counts.reduce((past, count, id) => [...past, past[id] + count], [0]);
    const numberOf = ({ block, cell }: CellAddress): number => firsts[block] + flat(cell, job.blocks[block].grid.cells);
    const stencils = job.blocks.flatMap(({ id: block, grid }) =>
      indicesIn({ from: ORIGIN, size: grid.cells }).map((cell) => {
        const address = { block, cell };
        const patch = subdomain.patchAt(address);
        if (patch) this.rows.push({ block, cell, number: numberOf(address), patch, offset: patch.offsetOf(address) });
        return Int32Array.from(partition.layoutOf(block).stencilOf(address), numberOf).sort();
      }),
    );
    this.size = listed(zeros(equations.variables.conserved)).length;
    this.colours = coloured(stencils);
    this.starts = new Int32Array(this.rows.length + 1);
    this.rows.forEach(({ number }, n) => (this.starts[n + 1] = this.starts[n] + stencils[number].length));
    this.columns = new Int32Array(this.starts[this.rows.length]);
    this.rows.forEach(({ number }, n) => this.columns.set(stencils[number], this.starts[n]));
    this.values = new Float64Array(this.columns.length * this.size ** 2);
  }

  /** Finds the values at the residual's U, from one J·v for each colour and variable. It changes v. Every rank must call it. */
  assemble(): void {
    const { residual, rows, starts, columns, colours, values, size } = this;
    const arraysOf = (vector: CellVector): Map<Patch, Port[]> =>
      new Map(residual.semi.subdomain.patches.map((patch) => [patch, portsIn(vector.on(patch))]));
    const [v, Jv] = [arraysOf(residual.v), arraysOf(residual.Jv)];
    const most = colours.reduce((highest, colour) => Math.max(highest, colour), 0);
    for (let colour = 0; colour <= most; colour++) {
      // A row has at most one block of each colour.
      const blocks = rows.map((_, n) =>
        columns.subarray(starts[n], starts[n + 1]).findIndex((cell) => colours[cell] === colour),
      );
      for (let variable = 0; variable < size; variable++) {
        for (const { patch, offset, number } of rows)
          v.get(patch)?.forEach(
            ({ at }, n) => (patch.arena.numbers[at + offset] = Number(n === variable && colours[number] === colour)),
          );
        residual.multiply();
        rows.forEach(({ patch, offset }, n) => {
          const first = (starts[n] + blocks[n]) * size ** 2 + variable;
          if (blocks[n] >= 0)
            Jv.get(patch)?.forEach(
              ({ at }, equation) => (values[first + equation * size] = patch.arena.numbers[at + offset]),
            );
        });
      }
    }
  }
}
