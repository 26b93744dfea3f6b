import { sum } from "../../gas/sums.js";
import { combination } from "../fluxes/state.js";
import { forEachIn } from "../grids/indices.js";
import type { CellAddress } from "../job/block.js";
import type { Moment } from "../job/hooks.js";
import type { Totals } from "../kernels/cell-kernels.js";
import { UPDATE_SCHEMES } from "../kernels/update-schemes.js";
import type { Team } from "../parallel/team.js";
import { read } from "./bound-values.js";
import { timedControls, type Controls } from "./controls.js";
import type { Flow } from "./flow.js";
import { repair } from "./repair.js";
import type { Routine, Schedule } from "./schedule.js";
import { Supplies } from "./supplies.js";
import type { Clock } from "./time-loop.js";

/** A cell that a step left invalid, and its fault code. */
export interface Fault extends CellAddress {
  readonly code: number;
}

/** Acts on the whole flow, by running a schedule's phases. */
export class Stepper {
  readonly supplies: Supplies;

  constructor(
    readonly flow: Flow,
    readonly schedule: Schedule,
    private readonly team: Team,
  ) {
    this.supplies = new Supplies(
      flow.mesh,
      schedule.plans.flatMap(({ edges }) => edges.edges),
    );
    team.run(schedule.prepare);
  }

  private get routine(): Routine {
    return this.schedule.routines[this.flow.buffers.conserved];
  }

  /** The run as the job's own code sees it, a `fraction` of the way through a step of `dt`. */
  moment({ time, step, memory }: Clock, dt: number, stage = 0, fraction = 0): Moment {
    const { flow } = this;
    return {
      job: flow.mesh.job,
      time: time + fraction * dt,
      dt,
      step,
      stage,
      memory,
      stateAt: (address) => flow.stateAt(address),
    };
  }

  /** Takes one step of gas dynamics and then chemistry. If that leaves an invalid cell, the flow stays as it was. */
  advance(clock: Clock, dt: number): Fault | undefined {
    const { routine, team, flow, supplies } = this;
    const { settings } = flow.mesh.job;
    const scheme = UPDATE_SCHEMES[settings.gasdynamic_update_scheme];
    this.control({ ...timedControls(settings, clock), dt });
    for (const [stage, phases] of routine.stages.entries()) {
      if (supplies.changing) supplies.beforeStage(this.moment(clock, dt, stage, sum(scheme[stage - 1] ?? [])));
      for (const phase of phases) team.run(phase);
      const last = stage === scheme.length - 1;
      flow.buffers = { conserved: last ? 1 - routine.conserved : routine.conserved, state: 1 - flow.buffers.state };
      const faults = this.takeFaults();
      if (faults.length === 0) continue;
      if (settings.adjust_invalid_cell_data && repair(flow, faults, last)) {
        clock.repairs += faults.length;
        continue;
      }
      flow.buffers = routine;
      team.run(routine.restore);
      return faults[0];
    }
    return undefined;
  }

  /** The most times a second that a signal crosses any cell that is being stepped. */
  signalRate(clock: Clock): number {
    const { plans, program } = this.schedule;
    this.control(timedControls(this.flow.mesh.job.settings, clock));
    this.team.run(this.routine.signal);
    let fastest = 0;
    plans.forEach(({ tile, fastestSignal }, n) => {
      if (!program.idle[n]) fastest = Math.max(fastest, tile.patch.arena.numbers[fastestSignal.at]);
    });
    this.control({ fastestSignal: fastest });
    return fastest;
  }

  /** Sums over the whole flow, added in the order of the tiles. */
  totals(): Totals {
    this.runEverywhere(this.routine.sum);
    const parts = this.schedule.plans.map(({ tile, totals }) => read<Totals>(tile.patch.arena.numbers, totals));
    return {
      ...combination(
        parts.map(() => 1),
        parts,
      ),
      entropy: sum(parts.map(({ entropy }) => entropy)),
    };
  }

  /** Brings the loads that `supplies` gives up to date. */
  survey(): void {
    this.runEverywhere(this.routine.survey);
  }

  private runEverywhere(phase: number): void {
    const { idle } = this.schedule.program;
    const before = idle.slice();
    idle.fill(0);
    this.team.run(phase);
    idle.set(before);
  }

  private control(values: Partial<Controls<number>>): void {
    for (const { id, numbers } of this.flow.mesh.arenas) {
      const ports: Readonly<Record<string, { at: number }>> = this.schedule.controls[id];
      for (const [name, value] of Object.entries(values)) numbers[ports[name].at] = value;
    }
  }

  /** Finds the invalid cells, and clears the tiles' reports of them. */
  private takeFaults(): Fault[] {
    const faults: Fault[] = [];
    for (const { tile, worstFault } of this.schedule.plans) {
      const { arena, fields, block } = tile.patch;
      if (!(arena.numbers[worstFault.at] > 0)) continue;
      arena.numbers[worstFault.at] = 0;
      forEachIn(tile.box, (cell) => {
        const code = arena.numbers[fields.fault.at + tile.patch.offsetOf(cell)];
        if (code > 0) faults.push({ block: block.id, cell, code });
      });
    }
    return faults;
  }
}
