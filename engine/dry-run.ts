/** Takes a job's first steps and writes nothing, to find its mistakes and what its whole run will cost. */
import { availableParallelism } from "node:os";
import { InputError } from "../core/input/input-error.js";
import type { BackEnd } from "./compiler/back-ends.js";
import { jobState } from "./equations/navier-stokes/flow-condition.js";
import { InitialCondition } from "./initial-condition.js";
import { causeOf } from "./integrators/breakdown.js";
import { startingClock, type Clock } from "./integrators/clock.js";
import type { Callback, Integrator } from "./integrators/integrator.js";
import { SteadySolver } from "./integrators/steady/steady-solver.js";
import { march } from "./integrators/time-loop.js";
import type { Job } from "./job/job.js";
import { forEachIn, ORIGIN } from "./mesh/grids/indices.js";
import { placeOf } from "./mesh/mesh-block.js";
import { ALONE } from "./runtime/ranks/ranks.js";
import { Simulation } from "./simulation.js";

export interface DryRunOptions {
  /** It takes no new step after this long, once it has timed a few. */
  readonly seconds: number;
  readonly threads?: number;
  readonly backend: BackEnd | "auto";
  /** Called once the initial state is made, before any other code of the job's own. */
  readonly onStart: () => void;
  readonly onWarning: (message: string) => void;
}

export interface Forecast {
  readonly backend: BackEnd;
  readonly threads: number;
  /** The steps that were really taken, and the wall time of one. */
  readonly trialSteps: number;
  readonly secondsPerStep: number;
  /** How many Newton steps a steady run needs cannot be foreseen. */
  readonly end?: ForeseenEnd;
}

export interface ForeseenEnd {
  /** The flow's time at which the run ends, its steps, and the size of the last. */
  readonly time: number;
  readonly steps: number;
  readonly dt: number;
  /** How many steps `max_time` takes, whatever `max_step` is. */
  readonly stepsNeeded: number;
}

const FEWEST_STEPS = 3;
/** Beyond this many foreseen steps, the rest are taken to be of one size. */
const MOST_FORESEEN = 200_000;

/** Calls each function of position at its cells, and keeps nothing. */
export function checkInitialStates(job: Job): void {
  for (const block of job.blocks) {
    const { initialState, grid, site } = block;
    if (typeof initialState !== "function") continue;
    site.at("initialState").guard(() =>
      forEachIn({ from: ORIGIN, size: grid.cells }, (cell) => {
        const { x, y, z } = placeOf(block, cell);
        jobState(job, initialState(x, y, z));
      }),
    );
  }
}

/**
 * The signal rate once an inflow has filled the grid, which in a job that starts at rest is far above the first steps'.
 * The flow is lost.
 */
function filledRate({ job: { blocks }, flow }: Simulation, integrator: Integrator, clock: Clock): number {
  const conditions = blocks.flatMap((block) => block.sides.map((side) => block.boundaries[side]));
  const inflows = conditions.flatMap((one) => (one.kind !== "join" && one.flowState) || []);
  const moving = new Set(inflows.filter(({ velx, vely, velz }) => velx || vely || velz));
  const rates = [...moving].map((inflow) => {
    new InitialCondition(flow, () => inflow).apply();
    return integrator.signalRate(clock);
  });
  return Math.max(0, ...rates);
}

/** Runs the time loop on with steps that do nothing, so that their sizes follow its own rules. */
function foresee(simulation: Simulation, clock: Clock): ForeseenEnd | undefined {
  const [{ settings }, { integrator }] = [simulation.job, simulation];
  if (integrator instanceof SteadySolver) return undefined;
  const { max_time, max_step } = settings;
  const rate = Math.max(integrator.signalRate(clock), filledRate(simulation, integrator, clock));
  const unlimited = { ...settings, dt_collapse_ratio: 0, max_step: clock.step + MOST_FORESEEN };
  let last = { ...clock };
  const untilMaxStep = { afterStep: (now: Clock): void => void (now.step <= max_step && (last = { ...now })) };
  clock.convergence.latest = undefined;
  march({ integrator: { signalRate: () => rate, advance: () => [] }, settings: unlimited }, clock, [untilMaxStep]);
  const stepsNeeded = clock.step + (clock.time < max_time ? Math.ceil((max_time - clock.time) / clock.dt) : 0);
  const steps = Math.min(stepsNeeded, max_step);
  return { time: last.time + (steps - last.step) * last.dt, steps, dt: last.dt, stepsNeeded };
}

export function dryRun(job: Job, options: DryRunOptions): Promise<Forecast> {
  const simulation = new Simulation(job, {
    ...options,
    threads: options.threads ?? availableParallelism(),
    ranks: ALONE,
  });
  return simulation.run(() => {
    simulation.initialCondition.apply();
    options.onStart();
    const clock = startingClock(job.settings.start_time);
    simulation.begin(clock);
    const [started, ends] = [performance.now(), [0]];
    const timer: Callback = {
      afterStep: () => void ends.push((performance.now() - started) / 1000),
      interrupts: ({ step }) => step >= FEWEST_STEPS && ends[step] >= options.seconds,
    };
    const breakdown = simulation.marching(clock, [timer], false)();
    if (breakdown)
      throw new InputError(
        `a run would fail at step ${clock.step + 1}. ${causeOf(job, breakdown, clock)} Check the initial state and the conditions there.`,
      );
    if (clock.steering?.stall)
      throw new InputError(`a run would diverge at step ${clock.step}. Check the initial state and the conditions.`);
    // The first half pays for starting threads and touching memory.
    const [trialSteps, half] = [clock.step, clock.step >> 1];
    const secondsPerStep = (ends[trialSteps] - ends[half]) / Math.max(trialSteps - half, 1);
    const { code, threads } = simulation.semi.executor;
    return { backend: code.backend, threads, trialSteps, secondsPerStep, end: foresee(simulation, clock) };
  });
}
