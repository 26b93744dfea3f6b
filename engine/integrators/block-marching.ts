/**
 * `config.block_marching`: a supersonic flow is settled from west to east. Only a window of two slices of blocks is
 * stepped, and it moves on after an equal share of `max_time`.
 */
import type { Block } from "../job/block.js";
import { indicesIn, ORIGIN } from "../mesh/grids/indices.js";
import { cellsAcross } from "../mesh/interfaces/donors.js";
import type { Clock } from "./clock.js";
import type { Flow } from "./flow.js";
import type { Callback } from "./integrator.js";
import type { Stepper } from "./stepper.js";

export class BlockMarcher implements Callback {
  private readonly flow: Flow;
  private readonly blocksInSlice: number;
  /** The first slice of the window. */
  private window: number;
  private outflow: () => void = () => undefined;

  constructor(
    private readonly stepper: Stepper,
    clock: Clock,
  ) {
    this.flow = stepper.flow;
    const { njb, nkb } = this.flow.semi.job.settings;
    this.blocksInSlice = njb * nkb;
    this.window = this.windowAt(clock.time);
    this.open();
  }

  afterStep({ time }: Clock): void {
    while (this.window < this.windowAt(time)) {
      this.window += 1;
      if (this.flow.semi.job.settings.propagate_inflow_data) this.propagate();
      this.open();
    }
    this.outflow();
  }

  private windowAt(time: number): number {
    const { nib, max_time } = this.flow.semi.job.settings;
    return Math.max(Math.min(Math.floor((time / max_time) * (nib - 1)), nib - 2), 0);
  }

  private slice(n: number): Block[] {
    return this.flow.semi.job.blocks.slice(n * this.blocksInSlice, (n + 1) * this.blocksInSlice);
  }

  /** A function that copies the gas just west of a slice into its first `depth` layers of cells. */
  private fromWest(slice: number, depth: number): () => void {
    const pairs = this.slice(slice).flatMap((block) => {
      const join = block.boundaries.west;
      if (join.kind !== "join") return [];
      const across = cellsAcross(this.flow.semi.job.blocks, block, "west", join);
      const [count, nj, nk] = block.grid.cells;
      return indicesIn({ from: ORIGIN, size: [Math.min(depth, count), nj, nk] }).map((cell) => ({
        from: across(cell, 0),
        to: { block: block.id, cell },
      }));
    });
    return this.flow.copier(pairs);
  }

  private propagate(): void {
    this.fromWest(this.window + 1, Infinity)();
  }

  private open(): void {
    const { flow, stepper, window } = this;
    const { idle } = flow.semi.executor;
    const { tiles } = flow.semi.subdomain;
    const places = tiles.map(({ patch }) => Math.floor(patch.piecesOf()[0].block / this.blocksInSlice) - window);
    tiles.forEach(({ patch }, n) => {
      const rests = places[n] < 0 || places[n] > 1;
      // A tile that is not stepped does not follow the change of buffers, so both must hold its flow.
      if (rests && !idle[n]) flow.equalise(patch);
      idle[n] = Number(rests);
    });
    stepper.flanking = places.flatMap((place, n) => (place === -1 || place === 2 ? n : []));
    // The slice beyond the window stands in for an outflow.
    this.outflow = this.fromWest(window + 2, 2);
    this.outflow();
  }
}
