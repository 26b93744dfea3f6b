/** Runs a job: mesh, kernels, time loop, results. */
import { availableParallelism } from "node:os";
import { InputError } from "../gas/input/input-error.js";
import { choice, integerFrom, optional, programSite } from "../gas/input/readers.js";
import { cellLabel } from "./grids/grid.js";
import { cautionsAbout } from "./job/cautions.js";
import { placeOf } from "./job/element-blocks.js";
import type { Job } from "./job/job.js";
import { BACK_ENDS, prepareKernels, type BackEnd } from "./kernels/back-ends.js";
import { FAULT_CAUSES } from "./kernels/faults.js";
import { Profile, timed } from "./parallel/profile.js";
import { Team } from "./parallel/team.js";
import { ALONE, type Ranks } from "./ranks/ranks.js";
import { Recorder } from "./results/recorder.js";
import { ResultFolder } from "./results/result-folder.js";
import { pastOf } from "./results/resume.js";
import { BlockMarcher } from "./solver/block-marching.js";
import { Flow } from "./solver/flow.js";
import { Mesh } from "./solver/mesh.js";
import { Schedule } from "./solver/schedule.js";
import { Stepper, type Fault } from "./solver/stepper.js";
import { march, type Clock, type Observer } from "./solver/time-loop.js";
import { VERSION } from "./version.js";

export interface RunOptions {
  /** The folder for the results. */
  readonly out: string;
  /** All the processor's cores by default. No more are used than the grid has tiles. */
  readonly threads?: number;
  readonly backend?: "auto" | BackEnd;
  /** What to do if the folder holds results already. By default the run is refused. */
  readonly existing?: "resume" | "overwrite";
  /** Called once before the first step, and then after each. */
  readonly onProgress?: (progress: RunSummary) => void;
  readonly onWarning?: (message: string) => void;
  /** @internal The processes that share the job, all of which make this call. */
  readonly ranks?: Ranks;
  /** @internal Lets a test make a small job span several arenas. */
  readonly arenaBytes?: number;
  /** @internal The snapshot to resume from, if not the last. */
  readonly snapshot?: number;
  /** @internal The run takes no new step after this many seconds. */
  readonly wallSeconds?: number;
}

export interface RunSummary {
  readonly backend: BackEnd;
  readonly threads: number;
  readonly ranks: number;
  readonly cells: number;
  readonly steps: number;
  /** The flow's time, and the last step's size, in s. */
  readonly time: number;
  readonly dt: number;
  /** Attempts at a step that left an invalid cell, and were made again with a smaller one. */
  readonly retries: number;
  /** Invalid cells that `config.adjust_invalid_cell_data` replaced. */
  readonly repairs: number;
}

function openFolder({ out, existing, ranks }: RunOptions): ResultFolder {
  const folder = new ResultFolder(out, ranks);
  if (existing === "resume" && folder.series("flow").length === 0) {
    throw new InputError(`there is no snapshot in ${out} to resume from. Check --out, or run without --resume.`);
  }
  if (existing === undefined && folder.series("flow").length > 0) {
    throw new InputError(
      `${out} holds results already. Add --overwrite to replace them or --resume to go on from them, or choose another folder with --out.`,
    );
  }
  return folder;
}

function idleRanks({ layout, ranks }: Mesh): string[] {
  const busy = new Set(layout.patches.map(({ rank }) => rank)).size;
  return busy < ranks.size
    ? [`this grid is too small to share among ${ranks.size} ranks, so only ${busy} can work on it.`]
    : [];
}

function failure(
  { blocks, settings }: Job,
  { block, cell, code, dt }: Fault & { dt: number },
  clock: Clock,
  saved: string,
): InputError {
  const { label, grid, elements } = blocks[block];
  const advice =
    elements && !settings.shock_capturing
      ? " If the flow has shocks or is under-resolved, set config.shock_capturing = true."
      : "";
  return new InputError(
    `step ${clock.step + 1} failed at t = ${clock.time.toPrecision(6)} s, even with dt = ${dt.toPrecision(3)} s. ` +
      `In block ${block} (${label}), ${elements ? "node" : "cell"} ${cellLabel(grid, cell)} at ${placeOf(blocks[block], cell).toString()} m, ` +
      `${FAULT_CAUSES[code]}.${advice} The last good state is in ${saved}.`,
  );
}

/** Nothing is written until the whole job has been checked and its initial state made. */
export async function runJob(job: Job, options: RunOptions): Promise<RunSummary> {
  const started = performance.now();
  const site = programSite("");
  const asked = optional(choice(["auto", ...BACK_ENDS]), "auto").read(options.backend, site.at("backend"));
  const { ranks = ALONE } = options;
  const cores = optional(integerFrom(1), ranks.size > 1 ? 1 : availableParallelism()).read(
    options.threads,
    site.at("threads"),
  );
  const resumes = options.existing === "resume";
  const folder = openFolder(options);

  const mesh = new Mesh(job, ranks, options.arenaBytes);
  const threads = Math.min(cores, Math.max(mesh.tiles.length, 1));
  const schedule = new Schedule(mesh, threads);
  const flow = new Flow(mesh);
  for (const patch of mesh.patches) patch.measure();
  if (!resumes) flow.initialise();

  const warn = options.onWarning ?? ((message) => process.emitWarning(message));
  if (ranks.leads) for (const caution of [...cautionsAbout(job), ...idleRanks(mesh)]) warn(caution);
  const { code, unload } = prepareKernels(asked, schedule.program, ranks, warn);
  const { backend } = code;
  const profile = process.env.JACKDAW_PROFILE ? new Profile() : undefined;
  const team = new Team(schedule.program, code, threads, profile);
  try {
    const stepper = new Stepper(flow, schedule, team);
    const summary = ({ step, time, dt, retries, repairs }: Clock): RunSummary => ({
      backend,
      threads,
      ranks: ranks.size,
      cells: mesh.layout.cellCount,
      steps: step,
      time,
      dt,
      retries,
      repairs,
    });
    const earlierSeconds = resumes ? Number(folder.earlier?.wall_seconds ?? 0) : 0;
    const describe = (clock: Clock): Record<string, unknown> => ({
      version: VERSION,
      status: "running",
      ...summary(clock),
      vectors: code.backend === "native" ? code.vectors : undefined,
      profile,
      wall_seconds: earlierSeconds + (performance.now() - started) / 1000,
      inputs: job.inputs,
      species: job.gas.speciesNames,
      settings: job.settings,
      chemistry: job.mechanism?.settings,
      gas_table_errors: job.gas.mixture.table?.errors,
    });
    const past = resumes && pastOf(folder, flow, options.snapshot);
    profile?.add("set-up", started);
    const recorder = new Recorder(folder, stepper, describe);
    const clock = timed(profile, "output", () => (past ? recorder.resume(past) : recorder.begin()));

    const reporter = { afterStep: (): void => options.onProgress?.(summary(clock)) };
    reporter.afterStep();
    const marcher = job.settings.block_marching ? [new BlockMarcher(flow, schedule.program.idle, clock)] : [];
    const { wallSeconds } = options;
    const outOfTime = (): boolean =>
      wallSeconds !== undefined && ranks.largest(performance.now() - started) >= 1000 * wallSeconds;
    const output: Observer = {
      afterStep: (now, before) => timed(profile, "output", () => recorder.afterStep(now, before)),
    };
    const fault = march(stepper, clock, [...marcher, output, reporter], outOfTime);
    const { max_time, max_step } = job.settings;
    const ending = clock.time >= max_time ? "reached max_time" : clock.step >= max_step ? "reached max_step" : "paused";
    recorder.end(clock, fault ? "failed" : ending);
    if (fault) throw failure(job, fault, clock, folder.pathOf(folder.series("flow").at(-1) ?? ""));
    return summary(clock);
  } finally {
    await team.disband().finally(unload);
  }
}
