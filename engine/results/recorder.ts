import { writeAtomically } from "../files/atomic-write.js";
import type { Job } from "../job/job.js";
import type { Stepper } from "../solver/stepper.js";
import type { Clock, Observer } from "../solver/time-loop.js";
import { writeGrid } from "./grid-file.js";
import { History } from "./history.js";
import { FILES, type ResultFolder } from "./result-folder.js";
import type { Past } from "./resume.js";
import { writeSnapshot } from "./snapshot.js";
import { writeLoads } from "./surfaces.js";
import { xdmfOf, type Frame } from "./xdmf.js";

/** Writes a run's results as it goes. Every rank has one, and writes its own cells. */
export class Recorder implements Observer {
  private readonly job: Job;
  private history: History;
  private frames: Frame[] = [];
  private savedStep = -1;

  /** @param describe Gives the contents of `run.json`. */
  constructor(
    private readonly folder: ResultFolder,
    private readonly stepper: Stepper,
    private readonly describe: (clock: Clock) => Record<string, unknown>,
  ) {
    this.job = stepper.flow.mesh.job;
    this.history = new History(this.job);
  }

  /** Replaces any earlier results with the grid and the initial state. */
  begin(): Clock {
    const { folder, stepper } = this;
    const clock = { time: this.job.settings.start_time, step: 0, dt: 0, retries: 0, repairs: 0, memory: {} };
    stepper.begin(clock);
    folder.clear();
    folder.record(this.describe(clock), Object.values(FILES));
    writeGrid(folder.pathOf(FILES.grid), stepper.flow.mesh);
    this.sample(clock, true);
    this.save(clock);
    return clock;
  }

  /** Goes on from a snapshot. What came after it is deleted. */
  resume({ clock, history, frames, later }: Past): Clock {
    [this.history, this.frames, this.savedStep] = [history, [...frames], clock.step];
    this.stepper.begin(clock);
    this.folder.discard(later);
    return clock;
  }

  afterStep(clock: Clock, before: number): void {
    const { settings } = this.job;
    const due = (interval: number): boolean => Math.floor(clock.time / interval) > Math.floor(before / interval);
    const plot = due(settings.dt_plot) && (!settings.block_marching || settings.save_intermediate_results);
    if (plot || due(settings.dt_history)) this.sample(clock, true);
    if (settings.write_loads && due(settings.dt_loads)) writeLoads(this.announce("loads", clock), this.stepper, clock);
    if (plot) this.save(clock);
  }

  /** Saves the present state, unless that has been done, and closes the record. */
  end(clock: Clock, status: string): void {
    if (this.history.lastStep !== clock.step) this.sample(clock, false);
    if (this.savedStep !== clock.step) this.save(clock);
    // A run that was killed just after its last snapshot did not get as far as listing it.
    else this.writeSeries();
    this.folder.record({ ...this.describe(clock), status });
    // No rank may go on to read the folder before the leader has finished with it.
    this.stepper.flow.mesh.ranks.largest(0);
  }

  private sample(clock: Clock, onSchedule: boolean): void {
    this.history.sample(this.stepper, clock, onSchedule);
  }

  /** Lists the next file of a series in `run.json`, and gives its path. */
  private announce(series: "flow" | "loads", clock: Clock): string {
    const file = this.folder.nextOf(series);
    this.folder.record(this.describe(clock), [file]);
    return this.folder.pathOf(file);
  }

  /** The history goes first: a resume can cut it back to the snapshot, but could not fill a gap. */
  private save(clock: Clock): void {
    const { folder, stepper } = this;
    const file = folder.nextOf("flow");
    const path = this.announce("flow", clock);
    this.history.write(folder.pathOf(FILES.history), stepper.flow.mesh.ranks);
    stepper.poolMemory(clock);
    writeSnapshot(path, stepper, clock);
    this.frames.push({ file, time: clock.time });
    this.savedStep = clock.step;
    this.writeSeries();
    if (clock.step > 0) stepper.supervise("afterSnapshot", clock, clock.dt);
  }

  private writeSeries(): void {
    if (this.stepper.flow.mesh.ranks.leads)
      writeAtomically(this.folder.pathOf(FILES.series), xdmfOf(this.job, FILES.grid, this.frames));
  }
}
