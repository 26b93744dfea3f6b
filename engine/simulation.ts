/** Sets a job up, for `run`, `check` and the API alike: its semidiscretisation, its flow, its integrator and its callbacks. */
import { Semidiscretisation, type SemidiscretisationOptions } from "./discretisations/semidiscretisation.js";
import { InitialCondition } from "./initial-condition.js";
import { BlockMarcher } from "./integrators/block-marching.js";
import type { Clock } from "./integrators/clock.js";
import { hasConverged } from "./integrators/convergence.js";
import { DualTime } from "./integrators/dual-time.js";
import { Flow } from "./integrators/flow.js";
import type { Callback } from "./integrators/integrator.js";
import { storageOf, timeSchemeOf } from "./integrators/schemes.js";
import { GridSequence } from "./integrators/steady/grid-sequence.js";
import { converge } from "./integrators/steady/steady-loop.js";
import { SteadySolver } from "./integrators/steady/steady-solver.js";
import { Stepper } from "./integrators/stepper.js";
import { march, type Breakdown } from "./integrators/time-loop.js";
import { UserCode } from "./integrators/user-code.js";
import type { Job } from "./job/job.js";
import { isSteady } from "./job/steady-settings.js";
import { backwardOrderOf } from "./job/time-schemes.js";
import { probesOf, type Probes } from "./output/probes.js";
import { releasePages } from "./runtime/pages.js";

export type SimulationOptions = Omit<SemidiscretisationOptions, "catalogue" | "arrays">;

/** A coarse grid of fewer cells is solved before threads would have started. */
const FEWEST_CELLS_FOR_THREADS = 3000;

function integratorOf(flow: Flow, userCode: UserCode): Simulation["integrator"] {
  const { settings } = flow.semi.job;
  if (isSteady(settings)) return new SteadySolver(flow, userCode);
  const order = backwardOrderOf(settings.gasdynamic_update_scheme);
  return order > 0
    ? new DualTime(flow, order, userCode)
    : new Stepper(flow, timeSchemeOf(settings.gasdynamic_update_scheme), userCode);
}

export class Simulation {
  readonly semi: Semidiscretisation;
  readonly flow: Flow;
  readonly userCode: UserCode;
  readonly integrator: Stepper | DualTime | SteadySolver;
  readonly probes: Probes;
  /** It is planned even for a resume, so that every leg of a run finds the same kernels in the cache. */
  readonly initialCondition: InitialCondition;
  /** Present once a steady run has begun on coarser grids. */
  sequence?: GridSequence;
  /** That of the last such grid, and the ends of the threads of those before. */
  private coarse?: Simulation;
  private readonly closing: Promise<void>[] = [];
  /** Those of the coarser grids, which are read until the job's own has taken their flow. */
  private readonly coarseMemories: WebAssembly.Memory[] = [];

  /** Plans the job. Nothing is compiled, and no thread starts, until a kernel is first run. */
  constructor(
    readonly job: Job,
    private readonly options: SimulationOptions,
  ) {
    const { fields, arrays } = storageOf(job);
    this.semi = new Semidiscretisation(job, { ...options, catalogue: "engine/catalogue.js", arrays });
    this.flow = new Flow(this.semi, fields);
    this.userCode = new UserCode(this.flow);
    this.integrator = integratorOf(this.flow, this.userCode);
    this.probes = probesOf(this.flow, this.integrator.turns);
    this.initialCondition = new InitialCondition(this.flow);
  }

  /** Compiles the kernels, finds the metrics and does some work. Its threads have ended by the time that this settles. */
  async run<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      this.semi.computeMetrics();
      return await work();
    } finally {
      this.closeCoarse();
      await Promise.all(this.closing).finally(() => this.semi.executor.close());
    }
  }

  /** Gives the boundaries their data and, in a steady run, finds the residual. It comes before the first step of each leg. */
  begin(clock: Clock): void {
    this.userCode.begin(clock);
    if (this.integrator instanceof SteadySolver) return this.integrator.resume(clock);
    const { convergence, steering } = clock;
    clock.steering = undefined;
    // The job may have changed since it converged, and only another step can tell.
    if (convergence.latest && (steering ?? hasConverged(this.job.settings, convergence)))
      convergence.latest = { ...convergence.latest, isProvisional: true };
  }

  /**
   * Gives a function that steps from this clock until a limit, an interruption or a breakdown. The job's own callbacks come first.
   * @param sequences Whether a steady run may start on coarser grids.
   */
  marching(
    clock: Clock,
    callbacks: readonly Callback[],
    sequences = this.job.settings.grid_sequencing,
  ): () => Breakdown | undefined {
    const { job, integrator, userCode } = this;
    const { settings } = job;
    const hooks: Callback = {
      beforeStep: (now, dt) => userCode.callHook("beforeStep", now, dt),
      afterStep: (now) => userCode.callHook("afterStep", now, now.dt),
    };
    if (integrator instanceof SteadySolver) {
      if (sequences && clock.step === 0) this.sequence = new GridSequence(job, (one) => this.open(one));
      const tidying = { beforeStep: (): void => this.discardCoarse() };
      return () => void converge(integrator, this.sequence, clock, [tidying, hooks, ...callbacks]);
    }
    const marcher = settings.block_marching ? [new BlockMarcher(integrator as Stepper, clock)] : [];
    return () => march({ integrator, settings }, clock, [hooks, ...marcher, ...callbacks]);
  }

  private open(job: Job): SteadySolver {
    this.closeCoarse();
    const { executor, ranks } = this.semi;
    const threads = job.cellCount / ranks.size < FEWEST_CELLS_FOR_THREADS ? 1 : executor.threads;
    const coarse = (this.coarse = new Simulation(job, { ...this.options, threads, sharing: executor }));
    this.coarseMemories.push(...coarse.semi.subdomain.arenas.map(({ memory }) => memory));
    coarse.semi.computeMetrics();
    coarse.initialCondition.apply();
    return coarse.integrator as SteadySolver;
  }

  private discardCoarse(): void {
    this.closeCoarse();
    this.coarseMemories.splice(0).forEach(releasePages);
  }

  private closeCoarse(): void {
    if (this.coarse) this.closing.push(this.coarse.semi.executor.close());
    this.coarse = undefined;
  }
}
