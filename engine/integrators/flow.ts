import type { Bound } from "../compiler/ports.js";
import type { Semidiscretisation } from "../discretisations/semidiscretisation.js";
import type { Conservative, Primitive } from "../equations/values.js";
import { zeros } from "../equations/variables.js";
import type { CellAddress } from "../mesh/cell-address.js";
import type { Patch } from "../runtime/patch.js";
import { portsIn, read, write, type Optional } from "../runtime/port-structures.js";
import { RemoteCells } from "../runtime/remote-cells.js";
import type { Buffers, FlowFields } from "./flow-fields.js";

/** All that one cell carries from step to step. */
export interface Cell {
  readonly state: Primitive;
  /** The state that the next step's first fluxes see. */
  readonly lagged: Primitive;
  readonly conserved: Conservative;
  readonly chemistryStep: number;
}

/** Picks one number of a cell. */
export type Quantity = (cell: Bound<Cell>) => Optional;

/** The present flow, as the code outside the kernels sees it: by block and cell. */
export class Flow {
  /** The integrator changes this after each step. */
  buffers: Buffers = { conserved: 0, state: 0 };
  private readonly remote: RemoteCells<Cell>;
  /** By patch, and then by the four choices of buffers. */
  private readonly ports = new Map<Patch, Bound<Cell>[]>();

  constructor(
    readonly semi: Semidiscretisation,
    readonly fields: FlowFields,
  ) {
    const { variables } = semi.equations;
    const state = zeros(variables.state);
    const shape: Cell = { state, lagged: state, conserved: zeros(variables.conserved), chemistryStep: 0 };
    this.remote = new RemoteCells(semi.subdomain, shape, (address) => this.cellAt(address));
    for (const patch of semi.subdomain.patches) {
      const byBuffers = [0, 1, 2, 3].map((n) => ({
        state: fields.reacted[n % 2].on(patch),
        lagged: fields.states[n % 2].on(patch),
        conserved: fields.conserved[n >> 1].on(patch),
        chemistryStep: fields.chemistryStep.on(patch),
      }));
      this.ports.set(patch, byBuffers);
    }
  }

  /** Does work that may read other ranks' cells. Every rank must call it. */
  shared<T>(purpose: string, work: () => T): T {
    return this.remote.during(purpose, work);
  }

  cellAt(address: CellAddress): Cell {
    const patch = this.semi.subdomain.patchAt(address);
    if (!patch) return this.remote.cellAt(address);
    return read<Cell>(patch.arena.numbers, this.portsOn(patch), patch.offsetOf(address));
  }

  /** By default, the state that the next fluxes will see. */
  stateAt(address: CellAddress, which: "state" | "lagged" = "lagged"): Primitive {
    const patch = this.semi.subdomain.patchAt(address);
    if (!patch) return this.remote.cellAt(address)[which];
    return read<Primitive>(patch.arena.numbers, this.portsOn(patch)[which], patch.offsetOf(address));
  }

  /** Changes a cell, if this rank has it. */
  setCell(address: CellAddress, parts: Partial<Cell>, buffers = this.buffers): void {
    const patch = this.semi.subdomain.patchAt(address);
    if (!patch) return;
    const ports = Object.entries(this.portsOn(patch, buffers)).filter(([key]) => key in parts);
    write<unknown>(patch.arena.numbers, Object.fromEntries(ports), parts, patch.offsetOf(address));
  }

  /** Makes both buffers of a patch hold its present flow. */
  equalise(patch: Patch): void {
    const { numbers } = patch.arena;
    const [from, to] = [this.buffers, this.spare].map((buffers) => this.positionsOn(patch, buffers));
    from.forEach((at, n) => numbers.copyWithin(to[n], at, at + patch.extent));
  }

  /** A function, for every rank to call, that copies some cells' present flow into both buffers of others. */
  copier(pairs: readonly { from: CellAddress; to: CellAddress }[]): () => void {
    const { subdomain } = this.semi;
    const known = new Map<Patch, number[][]>();
    const placeOf = (address: CellAddress): { patch: Patch; offset: number; byBuffers: number[][] } | undefined => {
      const patch = subdomain.patchAt(address);
      if (!patch) return undefined;
      const byBuffers =
        known.get(patch) ?? [0, 1, 2, 3].map((n) => this.positionsOn(patch, { conserved: n >> 1, state: n % 2 }));
      known.set(patch, byBuffers);
      return { patch, offset: patch.offsetOf(address), byBuffers };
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

  /** Where a patch holds the present flow. A number that is the same everywhere stands in place of its port. */
  portsOn(patch: Patch, { state, conserved } = this.buffers): Bound<Cell> {
    return (this.ports.get(patch) as Bound<Cell>[])[2 * conserved + state];
  }

  private get spare(): Buffers {
    return { conserved: 1 - this.buffers.conserved, state: 1 - this.buffers.state };
  }

  private positionsOn(patch: Patch, buffers: Buffers): number[] {
    return portsIn(this.portsOn(patch, buffers)).map(({ at }) => at);
  }
}
