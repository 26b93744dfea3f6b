import { Port, type Bound } from "../compiler/ports.js";
import { conservedOf, type Conserved, type State } from "../fluxes/state.js";
import { cellShape } from "../grids/cell-geometry.js";
import { flat, forEachIn, withEntry, type Index } from "../grids/indices.js";
import type { CellAddress } from "../job/block.js";
import { jobState, type FlowCondition } from "../job/flow-condition.js";
import { copy } from "../parallel/task-runner.js";
import { positionsOf, read, readState, write } from "./bound-values.js";
import type { Mesh, Patch } from "./mesh.js";
import type { Buffers } from "./tile-plan.js";

/** All that one cell carries from step to step. */
export interface Cell {
  readonly state: State;
  /** The state that the next step's first fluxes see. */
  readonly lagged: State;
  readonly conserved: Conserved;
  readonly chemistryStep: number;
}

/** Picks one number of a cell. */
export type Quantity = (cell: Bound<Cell>) => Port | number;

/** The present flow, as the code outside the kernels sees it: by block and cell. */
export class Flow {
  /** The stepper changes this after each step. */
  buffers: Buffers = { conserved: 0, state: 0 };

  constructor(readonly mesh: Mesh) {}

  /** Sets every cell to its block's initial state. */
  initialise(): void {
    const cellOf = (condition: FlowCondition): Cell => {
      const state = jobState(this.mesh.job, condition);
      return { state, lagged: state, conserved: conservedOf(state), chemistryStep: 0 };
    };
    for (const patch of this.mesh.patches.flat()) {
      const { initialState, grid, site } = patch.block;
      const ports = this.portsOf(patch);
      const { numbers } = patch.arena;
      if (typeof initialState === "function") {
        const fill = (cell: Index): void => {
          const { x, y, z } = cellShape(grid, cell).centre;
          write(numbers, ports, cellOf(initialState(x, y, z)), patch.offsetOf(cell));
        };
        site.at("initialState").guard(() => forEachIn(patch.box, fill));
      } else {
        // This also covers the ghost cells between rows, which are set again before they are read.
        write(numbers, ports, cellOf(initialState));
        for (const at of positionsOf(ports)) numbers.fill(numbers[at], at, at + patch.extent);
      }
    }
  }

  cellAt(address: CellAddress): Cell {
    const patch = this.mesh.patchAt(address);
    return read<Cell>(patch.arena.numbers, this.portsOf(patch), patch.offsetOf(address.cell));
  }

  /** The state that the next fluxes will see. */
  stateAt(address: CellAddress): State {
    const patch = this.mesh.patchAt(address);
    return readState(patch.arena.numbers, patch.fields.states[this.buffers.state], patch.offsetOf(address.cell));
  }

  setCell(address: CellAddress, parts: Partial<Cell>): void {
    const patch = this.mesh.patchAt(address);
    const ports = Object.entries(this.portsOf(patch)).filter(([key]) => key in parts);
    write<unknown>(patch.arena.numbers, Object.fromEntries(ports), parts, patch.offsetOf(address.cell));
  }

  /** Makes both buffers of a patch hold its present flow. */
  equalise(patch: Patch): void {
    const { numbers } = patch.arena;
    const [from, to] = [this.buffers, this.spare].map((buffers) => positionsOf(this.portsOf(patch, buffers)));
    from.forEach((at, n) => numbers.copyWithin(to[n], at, at + patch.extent));
  }

  /** A function that copies some cells' present flow into both buffers of others. */
  copier(pairs: readonly { from: CellAddress; to: CellAddress }[]): () => void {
    const { mesh } = this;
    const links = pairs.map(({ from, to }) => {
      const [source, target] = [mesh.patchAt(from), mesh.patchAt(to)];
      return {
        source,
        target,
        from: Int32Array.of(source.offsetOf(from.cell)),
        to: Int32Array.of(target.offsetOf(to.cell)),
      };
    });
    const known = new Map<Patch, number[][]>();
    const fieldsOf = (patch: Patch, { conserved, state }: Buffers): number[] => {
      const all =
        known.get(patch) ??
        [0, 1, 2, 3].map((n) => positionsOf(this.portsOf(patch, { conserved: n >> 1, state: n % 2 })));
      known.set(patch, all);
      return all[2 * conserved + state];
    };
    return () => {
      for (const buffers of [this.buffers, this.spare]) {
        for (const { source, target, from, to } of links) {
          const fields = { fromFields: fieldsOf(source, this.buffers), toFields: fieldsOf(target, buffers) };
          copy({ source: source.arena.id, from, to, ...fields }, source.arena.numbers, target.arena.numbers);
        }
      }
    };
  }

  /** Fills `values` with one quantity over a block, with i changing fastest, and returns it. */
  gather(block: number, quantity: Quantity, values: Float64Array): Float64Array {
    const source = quantity(this.portsOf(this.mesh.patches[block][0]));
    if (!(source instanceof Port)) return values.fill(source);
    this.forEachRow(block, quantity, (row, start) => values.set(row, start));
    return values;
  }

  scatter(block: number, quantity: Quantity, values: Float64Array): void {
    this.forEachRow(block, quantity, (row, start) => row.set(values.subarray(start, start + row.length)));
  }

  private get spare(): Buffers {
    return { conserved: 1 - this.buffers.conserved, state: 1 - this.buffers.state };
  }

  private portsOf({ fields }: Patch, { state, conserved } = this.buffers): Bound<Cell> {
    return {
      state: fields.reacted[state],
      lagged: fields.states[state],
      conserved: fields.conserved[conserved],
      chemistryStep: fields.chemistryStep,
    };
  }

  /** Visits the rows in memory that hold a quantity, each with its place in the block's array. */
  private forEachRow(block: number, quantity: Quantity, visit: (row: Float64Array, start: number) => void): void {
    for (const patch of this.mesh.patches[block]) {
      const port = quantity(this.portsOf(patch));
      if (!(port instanceof Port)) continue;
      const { from, size } = patch.box;
      forEachIn({ from, size: withEntry(size, 0, 1) }, (first) => {
        const at = port.at + patch.offsetOf(first);
        visit(patch.arena.numbers.subarray(at, at + size[0]), flat(first, patch.block.grid.cells));
      });
    }
  }
}
