/** Sets a job up, for `run`, `check` and the API alike: its semidiscretisation, its flow, its integrator and its callbacks. */
import { Semidiscretisation, type SemidiscretisationOptions } from "./discretisations/semidiscretisation.js";
import { InitialCondition } from "./initial-condition.js";
import { BlockMarcher } from "./integrators/block-marching.js";
import type { Clock } from "./integrators/clock.js";
import { flowFieldsOf } from "./integrators/flow-fields.js";
import { Flow } from "./integrators/flow.js";
import type { Callback } from "./integrators/integrator.js";
import { timeSchemeOf } from "./integrators/schemes.js";
import { Stepper } from "./integrators/stepper.js";
import { march, type Breakdown } from "./integrators/time-loop.js";
import { UserCode } from "./integrators/user-code.js";
import type { Job } from "./job/job.js";
import { probesOf, type Probes } from "./output/probes.js";

export type SimulationOptions = Omit<SemidiscretisationOptions, "catalogue" | "arrays">;

export class Simulation {
  readonly semi: Semidiscretisation;
  readonly flow: Flow;
  readonly userCode: UserCode;
  readonly integrator: Stepper;
  readonly probes: Probes;
  /** It is planned even for a resume, so that every leg of a run finds the same kernels in the cache. */
  readonly initialCondition: InitialCondition;

  /** Plans the job. Nothing is compiled, and no thread starts, until a kernel is first run. */
  constructor(
    readonly job: Job,
    options: SimulationOptions,
  ) {
    const scheme = timeSchemeOf(job.settings.gasdynamic_update_scheme);
    const fields = flowFieldsOf(job, scheme.registers);
    this.semi = new Semidiscretisation(job, { ...options, catalogue: "engine/catalogue.js", arrays: fields.width });
    this.flow = new Flow(this.semi, fields);
    this.userCode = new UserCode(this.flow);
    this.integrator = new Stepper(this.flow, scheme, this.userCode);
    this.probes = probesOf(this.flow, this.integrator.turns);
    this.initialCondition = new InitialCondition(this.flow);
  }

  /** Compiles the kernels, finds the metrics and does some work. Its threads have ended by the time that this settles. */
  async run<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      this.semi.computeMetrics();
      return await work();
    } finally {
      await this.semi.executor.close();
    }
  }

  /** Gives a function that steps from this clock until a limit, an interruption or a breakdown. The job's own callbacks come first. */
  marching(clock: Clock, callbacks: readonly Callback[]): () => Breakdown | undefined {
    const { job, integrator, userCode } = this;
    const hooks: Callback = {
      beforeStep: (now, dt) => userCode.callHook("beforeStep", now, dt),
      afterStep: (now) => userCode.callHook("afterStep", now, now.dt),
    };
    const all = [hooks, ...(job.settings.block_marching ? [new BlockMarcher(integrator, clock)] : []), ...callbacks];
    return () => march({ integrator, settings: job.settings }, clock, all);
  }
}
