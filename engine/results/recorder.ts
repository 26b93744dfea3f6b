import { writeAtomically } from "../files/atomic-write.js";
import type { Flow } from "../solver/flow.js";
import type { Totals } from "../kernels/cell-kernels.js";
import type { Clock, Observer } from "../solver/time-loop.js";
import { checkSameGrid, writeGrid } from "./grid-file.js";
import { History } from "./history.js";
import { FILES, type ResultFolder } from "./result-folder.js";
import { readSnapshot, snapshotTime, writeSnapshot } from "./snapshot.js";
import { xdmfOf, type Frame } from "./xdmf.js";

export interface RecordedRun {
  readonly flow: Flow;
  totals(): Totals;
  /** The contents of `run.json`. */
  describe(clock: Clock): Record<string, unknown>;
}

/** Writes a run's results as it goes. */
export class Recorder implements Observer {
  private readonly history: History;
  private frames: Frame[] = [];
  private savedStep = -1;

  constructor(
    private readonly folder: ResultFolder,
    private readonly run: RecordedRun,
  ) {
    this.history = new History(run.flow.mesh.job);
  }

  /** Replaces any earlier results with the grid and the initial state. */
  begin(): Clock {
    const { folder, run } = this;
    const clock = { time: 0, step: 0, dt: 0, retries: 0 };
    folder.prepare(true);
    folder.record(run.describe(clock), Object.values(FILES));
    writeGrid(folder.pathOf(FILES.grid), run.flow.mesh.job);
    this.history.sample(run.flow, clock, run.totals(), true);
    this.save(clock);
    return clock;
  }

  /** Sets the flow to the last snapshot, and returns its clock. */
  resume(): Clock {
    const { folder, run } = this;
    checkSameGrid(folder.pathOf(FILES.grid), run.flow.mesh.job);
    this.frames = folder.snapshots().map((file) => ({ file, time: snapshotTime(folder.pathOf(file)) }));
    const clock = readSnapshot(folder.pathOf(this.frames[this.frames.length - 1].file), run.flow);
    this.history.resume(folder.pathOf(FILES.history), clock.step);
    this.savedStep = clock.step;
    folder.prepare(false);
    return clock;
  }

  afterStep(clock: Clock, before: number): void {
    const { dt_plot, dt_history } = this.run.flow.mesh.job.settings;
    const plot = Math.floor(clock.time / dt_plot) > Math.floor(before / dt_plot);
    if (plot || Math.floor(clock.time / dt_history) > Math.floor(before / dt_history)) {
      this.history.sample(this.run.flow, clock, this.run.totals(), true);
    }
    if (plot) this.save(clock);
  }

  /** Saves the present state, unless that has been done, and closes the record. */
  end(clock: Clock, status: string): void {
    const { folder, run, history } = this;
    if (history.lastStep !== clock.step) history.sample(run.flow, clock, run.totals(), false);
    if (this.savedStep !== clock.step) this.save(clock);
    // A run that was killed just after its last snapshot did not get as far as listing it.
    else this.writeSeries();
    folder.record({ ...run.describe(clock), status });
  }

  /** The history goes first: a resume can cut it back to the snapshot, but could not fill a gap. */
  private save(clock: Clock): void {
    const { folder, run } = this;
    const file = folder.nextSnapshot();
    folder.record(run.describe(clock), [file]);
    this.history.write(folder.pathOf(FILES.history));
    writeSnapshot(folder.pathOf(file), run.flow, clock);
    this.frames.push({ file, time: clock.time });
    this.savedStep = clock.step;
    this.writeSeries();
  }

  private writeSeries(): void {
    writeAtomically(this.folder.pathOf(FILES.series), xdmfOf(this.run.flow.mesh.job, FILES.grid, this.frames));
  }
}
