import { sum } from "../../gas/sums.js";
import { combination } from "../fluxes/state.js";
import { forEachIn } from "../grids/indices.js";
import type { CellAddress } from "../job/block.js";
import type { Totals } from "../kernels/cell-kernels.js";
import type { Team } from "../parallel/team.js";
import { read } from "./fields.js";
import type { Flow } from "./flow.js";
import type { Routine, Schedule } from "./schedule.js";
import type { TilePlan } from "./tile-plan.js";

/** The first cell that a step left invalid, and its fault code. */
export interface Fault extends CellAddress {
  readonly code: number;
}

/** Acts on the whole flow, by running a schedule's phases. */
export class Stepper {
  constructor(
    private readonly flow: Flow,
    private readonly schedule: Schedule,
    private readonly team: Team,
  ) {}

  private get routine(): Routine {
    return this.schedule.routines[this.flow.buffers.conserved];
  }

  /** Takes one step of gas dynamics and then chemistry. If that leaves an invalid cell, the flow stays as it was. */
  advance(dt: number, reacts: boolean): Fault | undefined {
    const { schedule, routine, team, flow } = this;
    for (const { id, numbers } of flow.mesh.arenas) {
      numbers[schedule.controls[id].dt.at] = dt;
      numbers[schedule.controls[id].chemistryDuration.at] = reacts ? dt : 0;
    }
    for (const phase of routine.step) {
      team.run(phase);
      const fault = this.takeFault();
      if (fault) {
        team.run(routine.restore);
        return fault;
      }
    }
    flow.buffers = schedule.routines[1 - routine.conserved];
    return undefined;
  }

  /** The most times a second that a wave crosses any cell. */
  signalRate(): number {
    this.team.run(this.routine.signal);
    let fastest = 0;
    for (const { tile, fastestSignal } of this.schedule.plans)
      fastest = Math.max(fastest, tile.patch.arena.numbers[fastestSignal.at]);
    return fastest;
  }

  /** Sums over the whole flow, added in the order of the tiles. */
  totals(): Totals {
    this.team.run(this.routine.sum);
    const parts = this.schedule.plans.map(({ tile, totals }) => read<Totals>(tile.patch.arena.numbers, totals));
    return {
      ...combination(
        parts.map(() => 1),
        parts,
      ),
      entropy: sum(parts.map(({ entropy }) => entropy)),
    };
  }

  /** Finds the first fault, and clears all the tiles' reports. */
  private takeFault(): Fault | undefined {
    let first: TilePlan | undefined;
    for (const plan of this.schedule.plans) {
      const { numbers } = plan.tile.patch.arena;
      if (!(numbers[plan.worstFault.at] > 0)) continue;
      numbers[plan.worstFault.at] = 0;
      first ??= plan;
    }
    if (!first) return undefined;
    const { patch, box } = first.tile;
    let fault: Fault | undefined;
    forEachIn(box, (cell) => {
      const code = patch.arena.numbers[patch.fields.fault.at + patch.offsetOf(cell)];
      if (code > 0) fault ??= { block: patch.block.id, cell, code };
    });
    return fault;
  }
}
