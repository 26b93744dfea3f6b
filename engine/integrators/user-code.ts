import type { StageContext } from "../boundaries/stage-context.js";
import type { Couplings } from "../discretisations/boundary-data.js";
import type { Hooks } from "../job/hooks.js";
import { timed } from "../runtime/profile.js";
import type { Clock } from "./clock.js";
import type { Flow } from "./flow.js";

/** Runs a job's own code beside the kernels: its boundary conditions' data, its sources and its hooks. */
export class UserCode {
  /** The clock's memory, as all ranks last had it. */
  private agreed: Clock["memory"] = {};
  private lastStage?: StageContext;

  constructor(private readonly flow: Flow) {}

  /** Gives the boundaries their data, and loads that code, so that its mistakes show before anything is written. */
  begin(clock: Clock): void {
    this.agreed = { ...clock.memory };
    this.callHook("begin", clock, 0);
    this.flow.shared("boundary data", () => this.flow.semi.boundaryData.begin(this.contextOf(clock, 0)));
  }

  /** Supplies what changes from stage to stage. The stage is a `fraction` of the way through a step of `dt`. */
  beforeStage(clock: Clock, dt: number, stage: number, fraction: number): void {
    const { flow } = this;
    const { boundaryData, executor } = flow.semi;
    if (!boundaryData.isUnsteady) return;
    const context = (this.lastStage = this.contextOf(clock, dt, stage, fraction));
    timed(executor.profile, "boundary data", () =>
      flow.shared(`stage ${stage}`, () => boundaryData.beforeStage(context)),
    );
  }

  /** As `BoundaryData.differences`, for the last stage. Nothing is steered or remembered. */
  differences(step: number, couplings?: Couplings): Couplings {
    const [{ flow }, last] = [this, this.lastStage as StageContext];
    const { boundaryData, executor } = flow.semi;
    const context = { ...last, stage: last.stage + 1, memory: { ...last.memory } };
    return timed(executor.profile, "boundary data", () =>
      flow.shared("differences", () => boundaryData.differences(context, step, couplings)),
    );
  }

  /** Calls one of the job's hooks on the leading rank, where it can read the whole flow. */
  callHook(name: Exclude<keyof Hooks, "sources">, clock: Clock, dt: number): void {
    const { job, ranks } = this.flow.semi;
    const hook = job.hooks[name];
    if (!hook) return;
    this.flow.shared(name, () => ranks.leads && hook(this.contextOf(clock, dt)));
    this.poolMemory(clock);
  }

  /** Gives every rank what the others have put in the clock's memory. */
  poolMemory({ memory }: Clock): void {
    const changed = Object.entries(memory).filter(([key, value]) => !Object.is(value, this.agreed[key]));
    Object.assign(memory, Object.fromEntries(this.flow.semi.ranks.everyones(changed).flat()));
    this.agreed = { ...memory };
  }

  private contextOf({ time, step, memory }: Clock, dt: number, stage = 0, fraction = 0): StageContext {
    const { flow } = this;
    const stateAt = ((address) => flow.stateAt(address)) as StageContext["stateAt"];
    return { job: flow.semi.job, time: time + fraction * dt, dt, step, stage, memory, stateAt };
  }
}
