/** Takes a job's first steps and writes nothing, to find its mistakes and what its whole run will cost. */
import { availableParallelism } from "node:os";
import { InputError } from "../core/input/input-error.js";
import { forEachIn, ORIGIN } from "./mesh/grids/indices.js";
import { placeOf } from "./job/element-blocks.js";
import { jobState } from "./job/flow-condition.js";
import type { Job } from "./job/job.js";
import type { BackEnd } from "./compiler/back-ends.js";
import { BlockMarcher } from "./solver/block-marching.js";
import { causeOf } from "./solver/breakdown.js";
import { Executor, threadsFor } from "./solver/executor.js";
import { Flow } from "./solver/flow.js";
import { Mesh } from "./solver/mesh.js";
import { Schedule } from "./solver/schedule.js";
import { Stepper } from "./solver/stepper.js";
import { march, startingClock, type Clock } from "./solver/time-loop.js";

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
function filledRate(stepper: Stepper, clock: Clock): number {
  const { blocks } = stepper.flow.mesh.job;
  const conditions = blocks.flatMap((block) => block.sides.map((side) => block.boundaries[side]));
  const inflows = conditions.flatMap((one) => (one.kind !== "join" && one.flowState) || []);
  const moving = new Set(inflows.filter(({ velx, vely, velz }) => velx || vely || velz));
  const own = blocks.map(({ initialState }) => initialState);
  const rates = [...moving].map((inflow) => {
    for (const block of blocks) block.initialState = inflow;
    stepper.flow.initialise();
    return stepper.signalRate(clock);
  });
  blocks.forEach((block, n) => (block.initialState = own[n]));
  return Math.max(0, ...rates);
}

/** Runs the time loop on with steps that do nothing, so that their sizes follow its own rules. */
function foresee(stepper: Stepper, clock: Clock): Pick<Forecast, "time" | "steps" | "dt" | "stepsNeeded"> {
  const { job } = stepper.flow.mesh;
  const { max_time, max_step } = job.settings;
  const rate = Math.max(stepper.signalRate(clock), filledRate(stepper, clock));
  const unlimited = { ...job.settings, dt_collapse_ratio: 0, max_step: clock.step + MOST_FORESEEN };
  const idle = Object.create(stepper, {
    flow: { value: { mesh: { job: { settings: unlimited } } } },
    ...{
      signalRate: { value: () => rate },
      advance: { value: () => [] },
      supervise: { value: () => undefined },
    },
  }) as Stepper;
  let last = { ...clock };
  const untilMaxStep = { afterStep: (now: Clock): void => void (now.step <= max_step && (last = { ...now })) };
  march(idle, clock, [untilMaxStep], () => false);
  const stepsNeeded = clock.step + (clock.time < max_time ? Math.ceil((max_time - clock.time) / clock.dt) : 0);
  const steps = Math.min(stepsNeeded, max_step);
  return { time: last.time + (steps - last.step) * last.dt, steps, dt: last.dt, stepsNeeded };
}

export async function dryRun(job: Job, options: DryRunOptions): Promise<Forecast> {
  const mesh = new Mesh(job);
  const threads = threadsFor(mesh, options.threads ?? availableParallelism(), options.onWarning);
  const schedule = new Schedule(mesh, threads);
  const flow = new Flow(mesh);
  for (const patch of mesh.patches) patch.measure();
  flow.initialise();
  const executor = new Executor(schedule.program, { ...options, threads, ranks: mesh.ranks });
  try {
    options.onStart();
    const stepper = new Stepper(flow, schedule, executor);
    const clock = startingClock(job.settings.start_time);
    stepper.begin(clock);
    const marcher = job.settings.block_marching ? [new BlockMarcher(stepper, clock)] : [];
    const started = performance.now();
    const ends = [0];
    const timer = { afterStep: (): void => void ends.push((performance.now() - started) / 1000) };
    const hasEnough = (): boolean => clock.step >= FEWEST_STEPS && ends[clock.step] >= options.seconds;
    const breakdown = march(stepper, clock, [...marcher, timer], hasEnough);
    if (breakdown)
      throw new InputError(
        `a run would fail at step ${clock.step + 1}. ${causeOf(job, breakdown, clock)} Check the initial state and the conditions there.`,
      );
    // The first half pays for starting threads and touching memory.
    const [trialSteps, half] = [clock.step, clock.step >> 1];
    const secondsPerStep = (ends[trialSteps] - ends[half]) / Math.max(trialSteps - half, 1);
    return { backend: executor.code.backend, threads, trialSteps, secondsPerStep, ...foresee(stepper, clock) };
  } finally {
    await executor.close();
  }
}
