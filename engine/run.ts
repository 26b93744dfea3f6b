/** Runs a job, and keeps its results. */
import { availableParallelism } from "node:os";
import { WriteFailure } from "../core/files/atomic-write.js";
import { InputError } from "../core/input/input-error.js";
import { choice, integerFrom, nonNegative, optional, programSite, text } from "../core/input/readers.js";
import { VERSION } from "../core/version.js";
import { BACK_ENDS, type BackEnd } from "./compiler/back-ends.js";
import type { Semidiscretisation } from "./discretisations/semidiscretisation.js";
import { causeOf } from "./integrators/breakdown.js";
import type { Clock } from "./integrators/clock.js";
import type { Callback } from "./integrators/integrator.js";
import { doubtsOfFreezing, stallOf } from "./integrators/steady/stall.js";
import type { SteadySolver } from "./integrators/steady/steady-solver.js";
import { limitReached, type Breakdown } from "./integrators/time-loop.js";
import { cautionsAbout } from "./job/cautions.js";
import type { Job } from "./job/job.js";
import { cautionOfStrangers } from "./job/program-input.js";
import { checkMemory } from "./memory.js";
import { doubtfulChanges } from "./output/changes.js";
import { keepAside } from "./output/earlier-run.js";
import { equationsOf } from "./output/quantities.js";
import { Recorder } from "./output/recorder.js";
import { claimFolder, ResultFolder } from "./output/result-folder.js";
import { pastOf, type Past } from "./output/resume.js";
import { conditionsOf, legsBefore, type RunRecord } from "./output/run-record.js";
import { wallWarningsOf } from "./output/wall-resolution.js";
import { Watch } from "./output/watch.js";
import { Profile, timed } from "./runtime/profile.js";
import { machineOf } from "./runtime/ranks/machine.js";
import { ALONE, type Ranks } from "./runtime/ranks/ranks.js";
import { summaryOf, type RunSummary } from "./run-summary.js";
import { Simulation } from "./simulation.js";

export type { RunSummary };

export interface RunOptions {
  /** The folder for the results. */
  readonly out: string;
  /** All the processor's cores by default. No more are used than the grid has tiles. */
  readonly threads?: number;
  readonly backend?: "auto" | BackEnd;
  /** What to do if the folder holds results already. By default the run is refused. */
  readonly existing?: "resume" | "overwrite";
  /** When it is aborted, the run finishes its step, writes a checkpoint and resolves. */
  readonly signal?: AbortSignal;
  /** The wall-clock time from one checkpoint or snapshot to the next checkpoint: 600 s by default, or 0 for none. */
  readonly checkpointSeconds?: number;
  /** Called once before the first step, and then after each. */
  readonly onProgress?: (progress: RunSummary) => void;
  readonly onWarning?: (message: string) => void;
  /** @internal The processes that share the job, all of which make this call. */
  readonly ranks?: Ranks;
  /** @internal Lets a test make a small job span several arenas. */
  readonly arenaBytes?: number;
  /** @internal The snapshot to resume from, if not the last. */
  readonly snapshot?: number;
  /** @internal The run stops at the end of the first step after this time, by `performance.now`. */
  readonly deadline?: number;
  /** @internal The settings that were given beside the deck, for the record. */
  readonly overrides?: Readonly<Record<string, string>>;
  /** @internal Whether a run that this one would delete, or cut back, is kept beside it. */
  readonly keepsEarlier?: boolean;
  /** @internal Called when the job is set up, just before its results are first written. */
  readonly onWriting?: () => void;
}

const OPTIONS = [
  ...["out", "threads", "backend", "existing", "signal", "checkpointSeconds", "onProgress", "onWarning"],
  ...["ranks", "arenaBytes", "snapshot", "deadline", "overrides", "keepsEarlier", "onWriting"],
];

/** The options, checked, and with their defaults. `started` is by `performance.now`. */
type Settled = RunOptions &
  Required<Pick<RunOptions, "ranks" | "onWarning" | "backend" | "threads" | "checkpointSeconds">> & { started: number };

function settled(options: RunOptions): Settled {
  const site = programSite("");
  const { ranks = ALONE, onWarning = (message: string): void => process.emitWarning(message) } = options;
  cautionOfStrangers(options, OPTIONS, site.about("runJob"));
  const cores = ranks.size > 1 ? 1 : availableParallelism();
  return {
    ...{ ...options, ranks, onWarning, started: performance.now() },
    backend: optional(choice(["auto", ...BACK_ENDS]), "auto").read(options.backend, site.at("backend")),
    out: text.read(options.out, site.at("out")),
    existing: optional(choice(["resume", "overwrite"])).read(options.existing, site.at("existing")),
    threads: optional(integerFrom(1), cores).read(options.threads, site.at("threads")),
    checkpointSeconds: optional(nonNegative, 600).read(options.checkpointSeconds, site.at("checkpointSeconds")),
  };
}

function openFolder({ out, existing, ranks, snapshot, onWarning }: Settled): ResultFolder {
  const folder = new ResultFolder(out, ranks);
  folder.checkOwned();
  if (existing === undefined && folder.hasResults) {
    throw new InputError(
      `${out} holds results already. Add --overwrite to replace them or --resume to go on from them, or choose another folder with --out.`,
    );
  }
  if (existing === "resume" && !folder.hasResults) {
    if (snapshot) throw new InputError(`there is no snapshot ${snapshot} in ${out}, nor any other.`);
    // A run can be killed before it has written anything at all.
    if (ranks.leads) onWarning(`there is no snapshot in ${out} to resume from, so the run starts from the beginning.`);
  }
  return folder;
}

function idleRanks({ partition, ranks }: Semidiscretisation): string[] {
  const busy = new Set(partition.patches.map(({ rank }) => rank)).size;
  const advice = partition.hasSchwarzBlocks ? " Give each more --threads, or lower config.preconditioner_cells." : "";
  return busy < ranks.size
    ? [`this grid is too small to share among ${ranks.size} ranks, so only ${busy} can work on it.${advice}`]
    : [];
}

function failure(job: Job, breakdown: Breakdown, clock: Clock, saved: string): InputError {
  const when = `at t = ${clock.time.toPrecision(6)} s`;
  const what = breakdown.fault
    ? `step ${clock.step + 1} failed ${when}, even with dt = ${breakdown.dt.toPrecision(3)} s`
    : `the run stopped at step ${clock.step}, ${when}`;
  return new InputError(`${what}. ${causeOf(job, breakdown, clock)} The last good state is in ${saved}.`);
}

/** So many of the cells with the largest residuals are named. */
const WORST_CELLS = 5;

function stallIn({ job, integrator }: Simulation, clock: Clock): string {
  const names = equationsOf(job).map(({ name }) => name);
  return stallOf(job, clock, (integrator as SteadySolver).system.worstCells(WORST_CELLS), names);
}

/** Steps until a limit, a fault or a request to stop, with checkpoints on the way. */
async function advance(
  simulation: Simulation,
  clock: Clock,
  recorder: Recorder,
  callbacks: readonly Callback[],
  { ranks, signal, deadline = Infinity, checkpointSeconds }: Settled,
): Promise<Breakdown | undefined> {
  const limits = { signal, deadline, betweenCheckpoints: 1000 * checkpointSeconds || Infinity };
  const watch = new Watch(ranks, limits, () => recorder.savedAt);
  const march = simulation.marching(clock, [...callbacks, watch]);
  if (ranks.largest(Number(signal?.aborted ?? false)) > 0) return undefined;
  for (;;) {
    const breakdown = march();
    if (breakdown || limitReached(simulation.job.settings, clock)) return breakdown;
    const request = await watch.request();
    if (request === "stop") return undefined;
    if (request === "checkpoint") recorder.checkpoint(clock);
  }
}

/** Gives a function for the contents of `run.json`, and warns of what a resume has changed. */
function describer(
  simulation: Simulation,
  folder: ResultFolder,
  past: Past | undefined,
  options: Settled,
): (clock: Clock) => RunRecord {
  const [{ job, ranks, executor }, { started }] = [simulation.semi, options];
  const { code, profile } = executor;
  const earlier = past && past.clock.step > 0 ? folder.earlier : undefined;
  const [earlierSeconds, conditions] = [Number(earlier?.wall_seconds) || 0, conditionsOf(job)];
  const firstStep = past?.clock.step ?? 0;
  const describeLeg = (clock: Clock): RunRecord => ({
    version: VERSION,
    status: "running",
    started: new Date(performance.timeOrigin + started).toISOString(),
    first_step: firstStep,
    ...summaryOf(simulation, clock),
    vectors: code.backend === "native" ? code.vectors : undefined,
    profile,
    wall_seconds: earlierSeconds + (performance.now() - started) / 1000,
    inputs: job.inputs,
    overrides: options.overrides,
    species: job.gas.speciesNames,
    settings: job.settings,
    conditions,
    chemistry: job.mechanism?.settings,
    gas_table_errors: job.gas.mixture.table?.errors,
  });
  const now = past ? describeLeg(past.clock) : {};
  if (past && ranks.leads)
    for (const warning of [...past.warnings, ...(earlier ? doubtfulChanges(earlier, now) : [])])
      options.onWarning(warning);
  const legs = earlier && legsBefore(earlier, now);
  return (clock) => ({ ...describeLeg(clock), legs });
}

async function runIn(folder: ResultFolder, simulation: Simulation, options: Settled): Promise<RunSummary> {
  const [{ job, semi }, { ranks }] = [simulation, options];
  const { profile } = semi.executor;
  const past =
    options.existing === "resume" && folder.hasResults ? pastOf(folder, simulation.flow, options.snapshot) : undefined;
  if (!past) simulation.initialCondition.apply();
  const describe = describer(simulation, folder, past, options);
  profile?.add("set-up", options.started);
  options.onWriting?.();
  const recorder = new Recorder(folder, simulation, describe, () => {
    if (options.keepsEarlier) ranks.once(() => options.onWarning(keepAside(folder)));
  });
  const clock = timed(profile, "output", () => (past ? recorder.resume(past) : recorder.begin()));
  const output: Callback = {
    afterStep: (now, before) => timed(profile, "output", () => recorder.afterStep(now, before)),
  };
  const report = (): void => options.onProgress?.(summaryOf(simulation, clock));
  const progress: Callback = { afterStep: report, afterCoarseStep: report };
  report();
  let breakdown, stall;
  try {
    breakdown = await advance(simulation, clock, recorder, [output, progress], options);
    const limit = limitReached(job.settings, clock);
    stall = limit === "stalled" ? stallIn(simulation, clock) : undefined;
    recorder.end(clock, breakdown ? "failed" : (limit ?? "paused"), stall);
  } catch (error) {
    recorder.abandon(clock);
    throw error;
  }
  const saved = folder.pathOf(folder.series("flow").at(-1) ?? "");
  if (breakdown) throw failure(job, breakdown, clock, saved);
  if (stall) throw new InputError(`${stall}\nThe best state is in ${saved}.`);
  const summary = summaryOf(simulation, clock);
  const warnings = limitReached(job.settings, clock) ? wallWarningsOf(simulation) : [];
  if (ranks.leads) warnings.push(...doubtsOfFreezing(summary.frozen));
  for (const warning of warnings) options.onWarning(warning);
  return summary;
}

/** No results are written until the whole job has been checked and its initial state made. */
export async function runJob(job: Job, given: RunOptions): Promise<RunSummary> {
  const options = settled(given);
  const { out, ranks } = options;
  const { here, memory } = machineOf(ranks);
  checkMemory(job, { all: ranks.size, here }, memory);
  const release = claimFolder(out, ranks);
  try {
    const folder = openFolder(options);
    const simulation = new Simulation(job, {
      ...options,
      profile: process.env.JACKDAW_PROFILE ? new Profile() : undefined,
    });
    if (ranks.leads)
      for (const caution of [...cautionsAbout(job), ...idleRanks(simulation.semi)]) options.onWarning(caution);
    return await simulation.run(() => runIn(folder, simulation, options));
  } catch (error) {
    if (!(error instanceof WriteFailure)) throw error;
    throw new InputError(
      `${error.reason} What was written before is whole. Free some space or mend the folder's permissions, and go on with --resume.`,
    );
  } finally {
    release();
  }
}
