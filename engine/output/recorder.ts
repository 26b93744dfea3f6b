import { writeAtomically } from "../../core/files/atomic-write.js";
import { startingClock, type Clock } from "../integrators/clock.js";
import { hasConverged } from "../integrators/convergence.js";
import type { Callback } from "../integrators/integrator.js";
import { limitReached, type Limit } from "../integrators/time-loop.js";
import type { Job } from "../job/job.js";
import type { Settings } from "../job/settings.js";
import { isSteady } from "../job/steady-settings.js";
import { Allowance } from "./allowance.js";
import { writeGrid } from "./grid-file.js";
import { History } from "./history.js";
import type { Recorded } from "./recorded.js";
import { FILES, JOURNAL, RESIDUAL_JOURNAL, SURFACE_FILES, type ResultFolder } from "./result-folder.js";
import type { Past } from "./resume.js";
import type { RunRecord } from "./run-record.js";
import { writeSnapshot, type Occasion } from "./snapshot.js";
import { SurfaceSeries } from "./surface-series.js";
import { writeLoads } from "./surfaces.js";
import { xdmfOf, type Frame } from "./xdmf.js";

export type Ending = Limit | "paused" | "failed";

/** What is to be written after a step that began at the time `before`. */
function dueAfter(
  settings: Settings,
  { time, step }: Clock,
  before: number,
): Record<"snapshot" | "sample" | "loads", boolean> {
  if (isSteady(settings)) {
    const every = (steps: number): boolean => steps > 0 && step % steps === 0;
    return {
      snapshot: every(settings.steps_between_snapshots),
      sample: true,
      loads: every(settings.steps_between_loads),
    };
  }
  const every = (interval: number): boolean => Math.floor(time / interval) > Math.floor(before / interval);
  const snapshot = every(settings.dt_plot) && (!settings.block_marching || settings.save_intermediate_results);
  return { snapshot, sample: every(settings.dt_history), loads: every(settings.dt_loads) };
}

/** Writes a run's results as it goes. Every rank has one, and writes its own cells. */
export class Recorder implements Callback {
  /** When the flow was last written, by `performance.now`. */
  savedAt = performance.now();
  private readonly job: Job;
  private history: History;
  private frames: Frame[] = [];
  /** The last frame's. A checkpoint gives up its file to whatever is saved next. */
  private saved?: { readonly step: number; readonly occasion: Occasion };

  private readonly allowance: Allowance;
  private readonly surfaces: SurfaceSeries;

  /**
   * @param describe Gives the contents of `run.json`.
   * @param beforeLoss Is called before snapshots of an earlier run, other than its initial state, are deleted.
   */
  constructor(
    private readonly folder: ResultFolder,
    private readonly run: Recorded,
    private readonly describe: (clock: Clock) => RunRecord,
    private readonly beforeLoss: () => void,
  ) {
    this.job = run.flow.semi.job;
    this.history = new History(this.job);
    this.surfaces = new SurfaceSeries(folder, run);
    const growing = [FILES.history, FILES.series, FILES.record, SURFACE_FILES.series];
    this.allowance = new Allowance(growing.map((name) => folder.pathOf(name)));
  }

  /** Replaces any earlier results with the grid and the initial state. */
  begin(): Clock {
    const { folder, run } = this;
    const clock = startingClock(this.job.settings.start_time);
    run.begin(clock);
    if (folder.hasResults && folder.series("flow").length > 1) this.beforeLoss();
    folder.clear();
    folder.record(this.describe(clock), [...Object.values(FILES), ...this.surfaces.files]);
    writeGrid(folder.pathOf(FILES.grid), run.flow.semi);
    this.sample(clock, true);
    this.history.residuals.add(clock.convergence.latest);
    this.save(clock, "schedule");
    return clock;
  }

  /** Goes on from a snapshot. What came after it is deleted. */
  resume({ clock, occasion, history, frames, later, damaged }: Past): Clock {
    const { folder, run } = this;
    [this.history, this.frames, this.saved] = [history, [...frames], { step: clock.step, occasion }];
    run.begin(clock);
    if (later.some((name) => name.startsWith("flow-"))) this.beforeLoss();
    folder.setAside(damaged);
    folder.discard(later);
    folder.record(this.describe(clock), [...Object.values(FILES), ...this.surfaces.files]);
    this.surfaces.resume(frames);
    this.writeSeries();
    // What the supervisor then put in userPad came too late for the snapshot.
    if (occasion === "schedule" && this.job.settings.user_pad_length > 0) this.tellSupervisor(clock);
    return clock;
  }

  afterStep(clock: Clock, before: number): void {
    const { settings, asEilmer4 } = this.job;
    const due = dueAfter(settings, clock, before);
    this.history.residuals.add(clock.convergence.latest);
    if (due.snapshot || due.sample) this.sample(clock, true);
    // Eilmer 4 also writes them at the end.
    const writesLast = asEilmer4 || isSteady(settings) || hasConverged(settings, clock.convergence);
    if (settings.write_loads && (due.loads || (writesLast && limitReached(settings, clock))))
      writeLoads(this.folder.pathOf(this.announce("loads", clock)), this.run, clock);
    if (due.snapshot) this.save(clock, "schedule");
  }

  /** Saves the present state for a resume, and leaves no trace in the results of a run that goes on. */
  checkpoint(clock: Clock): void {
    if (this.saved?.step !== clock.step) this.save(clock, "checkpoint");
  }

  /** Saves the present state, unless that has been done, and closes the record. `reason` says why a run has stalled. */
  end(clock: Clock, status: Ending, reason?: string): void {
    const occasion = status === "paused" ? "checkpoint" : "end";
    if (this.history.lastStep !== clock.step) this.sample(clock, false);
    if (this.saved?.step !== clock.step || (occasion === "end" && this.saved.occasion === "checkpoint"))
      this.save(clock, occasion);
    else {
      this.writeHistory();
      this.writeSeries();
    }
    this.folder.record({ ...this.describe(clock), status, reason });
    // No rank may go on to read the folder before the leader has finished with it.
    this.run.flow.semi.ranks.largest(0);
  }

  /** Notes that an error has cut the run short, if that can still be written. It does not wait for other ranks. */
  abandon(clock: Clock): void {
    try {
      this.folder.record({ ...this.describe(clock), status: "failed" satisfies Ending });
      this.writeSeries();
    } catch {
      // The first error is the one to report.
    }
  }

  private sample(clock: Clock, onSchedule: boolean): void {
    this.history.sample(this.run, clock, onSchedule);
  }

  /** Gives the next name of a series, which `run.json` then lists. */
  private announce(kind: "flow" | "loads", clock: Clock, refreshes = false): string {
    const { name, isListed } = this.folder.addTo(kind);
    if (refreshes || !isListed) this.folder.record(this.describe(clock));
    return name;
  }

  /** The history goes first: a resume can cut it back to the snapshot, but could not fill a gap. */
  private save(clock: Clock, occasion: Occasion): void {
    const { folder, run, allowance } = this;
    const { ranks } = run.flow.semi;
    const { settings } = this.job;
    const isFull = isSteady(settings) && settings.total_snapshots > 0 && this.frames.length > settings.total_snapshots;
    const replaced = isFull || this.saved?.occasion === "checkpoint" ? this.frames.pop() : undefined;
    const refreshes = ranks.once(() => allowance.spend()) || occasion !== "schedule" || replaced !== undefined;
    const file = replaced?.file ?? this.announce("flow", clock, refreshes);
    if (replaced) folder.record(this.describe(clock));
    const path = folder.pathOf(file);
    if (refreshes) this.writeHistory();
    else {
      this.history.append(folder.pathOf(JOURNAL), ranks);
      this.history.residuals.append(folder.pathOf(RESIDUAL_JOURNAL), ranks);
    }
    run.userCode.poolMemory(clock);
    writeSnapshot(path, run, clock, occasion);
    this.frames.push({ file, time: clock.time });
    this.saved = { step: clock.step, occasion };
    if (ranks.leads) allowance.earn(path);
    if (refreshes) this.writeSeries();
    if (occasion !== "checkpoint") this.tellSupervisor(clock);
    this.savedAt = performance.now();
  }

  private tellSupervisor(clock: Clock): void {
    if (clock.step > 0) this.run.userCode.callHook("afterSnapshot", clock, clock.dt);
  }

  private writeHistory(): void {
    this.history.write(this.folder.pathOf(FILES.history), this.run.flow.semi.ranks);
    this.folder.dropJournals();
  }

  private writeSeries(): void {
    if (this.run.flow.semi.ranks.leads)
      writeAtomically(this.folder.pathOf(FILES.series), xdmfOf(this.job, FILES.grid, this.frames));
    this.surfaces.write(this.frames);
  }
}
