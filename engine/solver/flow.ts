import { Port, type Bound } from "../compiler/ports.js";
import { conservedOf, type Conserved, type State } from "../equations/navier-stokes/state.js";
import type { Index } from "../mesh/grids/indices.js";
import type { CellAddress } from "../job/block.js";
import { jobState, type FlowCondition } from "../job/flow-condition.js";
import { positionsOf, read, readState, write, writeConserved, writeState } from "./bound-values.js";
import { FarCells } from "./far-cells.js";
import { fieldsOf, type Fields } from "./fields.js";
import type { Mesh } from "./mesh.js";
import type { Patch } from "./patch.js";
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

  private readonly far: FarCells<Cell>;

  constructor(readonly mesh: Mesh) {
    const shape = this.portsOf(fieldsOf(mesh.job, () => new Port("stream", 0)));
    this.far = new FarCells(mesh, shape, (address) => this.cellAt(address));
  }

  /** Sets every cell to its block's initial state. */
  initialise(): void {
    for (const patch of this.mesh.patches) {
      const { initialState, site } = patch.block;
      const ports = this.portsOf(patch.fields);
      const set = (condition: FlowCondition, offset: number): void => {
        const state = jobState(this.mesh.job, condition);
        writeState(patch.arena.numbers, ports.state, state, offset);
        writeState(patch.arena.numbers, ports.lagged, state, offset);
        writeConserved(patch.arena.numbers, ports.conserved, conservedOf(state), offset);
      };
      if (typeof initialState === "function") {
        const fill = (cell: Index, offset: number): void => {
          const { x, y, z } = patch.centreOf(cell);
          set(initialState(x, y, z), offset);
        };
        site.at("initialState").guard(() => patch.forEachCell(fill));
      } else {
        // This also covers the ghost cells between rows, which are set again before they are read.
        set(initialState, 0);
        const { numbers } = patch.arena;
        for (const at of positionsOf(ports)) numbers.fill(numbers[at], at, at + patch.extent);
      }
    }
  }

  /** Does work that may read other ranks' cells. Every rank must call it. */
  shared<T>(purpose: string, work: () => T): T {
    return this.far.during(purpose, work);
  }

  cellAt(address: CellAddress): Cell {
    const patch = this.mesh.patchAt(address);
    if (!patch) return this.far.cellAt(address);
    return read<Cell>(patch.arena.numbers, this.portsOf(patch.fields), patch.offsetOf(address.cell));
  }

  /** By default, the state that the next fluxes will see. */
  stateAt(address: CellAddress, which: "state" | "lagged" = "lagged"): State {
    const patch = this.mesh.patchAt(address);
    if (!patch) return this.far.cellAt(address)[which];
    return readState(patch.arena.numbers, this.portsOf(patch.fields)[which], patch.offsetOf(address.cell));
  }

  /** Changes a cell, if this rank has it. */
  setCell(address: CellAddress, parts: Partial<Cell>, buffers = this.buffers): void {
    const patch = this.mesh.patchAt(address);
    if (!patch) return;
    const ports = Object.entries(this.portsOf(patch.fields, buffers)).filter(([key]) => key in parts);
    write<unknown>(patch.arena.numbers, Object.fromEntries(ports), parts, patch.offsetOf(address.cell));
  }

  /** Makes both buffers of a patch hold its present flow. */
  equalise(patch: Patch): void {
    const { numbers } = patch.arena;
    const [from, to] = [this.buffers, this.spare].map((buffers) => positionsOf(this.portsOf(patch.fields, buffers)));
    from.forEach((at, n) => numbers.copyWithin(to[n], at, at + patch.extent));
  }

  /** A function, for every rank to call, that copies some cells' present flow into both buffers of others. */
  copier(pairs: readonly { from: CellAddress; to: CellAddress }[]): () => void {
    const { mesh } = this;
    const known = new Map<Patch, number[][]>();
    const placeOf = (address: CellAddress): { patch: Patch; offset: number; byBuffers: number[][] } | undefined => {
      const patch = mesh.patchAt(address);
      if (!patch) return undefined;
      const byBuffers =
        known.get(patch) ??
        [0, 1, 2, 3].map((n) => positionsOf(this.portsOf(patch.fields, { conserved: n >> 1, state: n % 2 })));
      known.set(patch, byBuffers);
      return { patch, offset: patch.offsetOf(address.cell), byBuffers };
    };
    const links = pairs.map((pair) => ({ ...pair, source: placeOf(pair.from), target: placeOf(pair.to) }));
    const copyInto = (buffers: Buffers): void => {
      const [present, into] = [this.buffers, buffers].map(({ conserved, state }) => 2 * conserved + state);
      for (const { from, to, source, target } of links) {
        if (target && !source) this.setCell(to, this.cellAt(from), buffers);
        if (!target || !source) continue;
        source.byBuffers[present].forEach((at, n) => {
          target.patch.arena.numbers[target.byBuffers[into][n] + target.offset] =
            source.patch.arena.numbers[at + source.offset];
        });
      }
    };
    return () => this.shared("copies", () => [this.buffers, this.spare].forEach(copyInto));
  }

  /** Where a patch holds a quantity of the present flow, or its value if that is the same everywhere. */
  portOf({ fields }: Patch, quantity: Quantity): Port | number {
    return quantity(this.portsOf(fields));
  }

  private get spare(): Buffers {
    return { conserved: 1 - this.buffers.conserved, state: 1 - this.buffers.state };
  }

  private portsOf(fields: Fields, { state, conserved } = this.buffers): Bound<Cell> {
    return {
      state: fields.reacted[state],
      lagged: fields.states[state],
      conserved: fields.conserved[conserved],
      chemistryStep: fields.chemistryStep,
    };
  }
}
