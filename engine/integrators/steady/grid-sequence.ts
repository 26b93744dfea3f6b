/** The start of a steady run on coarser and coarser grids, where shocks find their places in few and cheap steps. */
import { InputError } from "../../../core/input/input-error.js";
import { coarserJob } from "../../job/coarsening.js";
import type { Job } from "../../job/job.js";
import { startingClock, type Clock } from "../clock.js";
import { prolong } from "./prolongation.js";
import type { SteadySolver } from "./steady-solver.js";
import type { Steering } from "./steering.js";

/** Sets a job up, with its metrics and its initial state. */
export type Opener = (job: Job) => SteadySolver;

export class GridSequence {
  /** The steps taken so far, on all its grids. */
  steps = 0;
  /** The solver that has the latest flow, unless none has found one worth keeping, and whether that is past first order. */
  solved?: { readonly solver: SteadySolver; readonly isNear: boolean };
  /** The jobs that are still to solve, the finest first. */
  private readonly waiting: Job[] = [];
  private level?: { readonly solver: SteadySolver; readonly clock: Clock };

  constructor(
    job: Job,
    private readonly open: Opener,
  ) {
    for (let next = coarserJob(job); next; next = coarserJob(next)) this.waiting.push(next);
  }

  get isFinished(): boolean {
    return !this.level && this.waiting.length === 0;
  }

  /** Those of the grid that is being solved. */
  get cells(): number | undefined {
    return this.level?.solver.flow.semi.partition.cellCount;
  }

  /** Takes one step. Every rank must call it. */
  advance(): void {
    const { solver, clock } = (this.level ??= this.openNext()) ?? {};
    if (!solver || !clock) return;
    solver.step(clock);
    clock.step += 1;
    this.steps += 1;
    const { stall, phase } = clock.steering as Steering;
    if (!solver.isSettled && !stall && clock.step < solver.flow.semi.job.settings.max_step) return;
    if (phase === "free") solver.goBack(clock);
    this.solved = stall && phase === "first order" ? undefined : { solver, isNear: phase === "free" };
    this.level = undefined;
  }

  /** Gives a solver the latest flow, if there is one, and says how it is to go on. */
  handOver(solver: SteadySolver, clock: Clock): void {
    if (this.solved) {
      prolong(this.solved.solver.flow, solver.flow);
      solver.decode();
    }
    solver.start(clock, this.solved?.isNear ?? false);
    this.solved = undefined;
  }

  private openNext(): GridSequence["level"] {
    const job = this.waiting.pop() as Job;
    const [solver, clock] = [this.open(job), startingClock(job.settings.start_time)];
    let isRefused = false;
    try {
      solver.userCode.begin(clock);
    } catch (error) {
      // A condition may have data for each face of the job's own grid, and for no other.
      if (!(error instanceof InputError)) throw error;
      isRefused = true;
    }
    if (solver.flow.semi.ranks.largest(Number(isRefused)) > 0) {
      [this.waiting.length, this.solved] = [0, undefined];
      return undefined;
    }
    solver.isCoarse = true;
    this.handOver(solver, clock);
    return { solver, clock };
  }
}
