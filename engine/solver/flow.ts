import { Port, type Bound } from "../compiler/ports.js";
import { conservedOf, type Conserved, type State } from "../fluxes/state.js";
import { cellShape } from "../grids/cell-geometry.js";
import { flat, forEachIn, indexFrom, withEntry, type Index } from "../grids/indices.js";
import type { CellAddress } from "../job/block.js";
import { planeStateOf, type FlowCondition } from "../job/flow-condition.js";
import { positionsOf, read, write } from "./fields.js";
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
      const state = planeStateOf(this.mesh.job.gas, condition);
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
        const end = patch.offsetOf(indexFrom((axis) => patch.box.from[axis] + patch.box.size[axis] - 1)) + 1;
        write(numbers, ports, cellOf(initialState));
        for (const at of positionsOf(ports)) numbers.fill(numbers[at], at, at + end);
      }
    }
  }

  cellAt(address: CellAddress): Cell {
    const patch = this.mesh.patchAt(address);
    return read<Cell>(patch.arena.numbers, this.portsOf(patch), patch.offsetOf(address.cell));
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

  private portsOf({ fields }: Patch): Bound<Cell> {
    const { state, conserved } = this.buffers;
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
