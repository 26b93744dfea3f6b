import { InputError } from "../../gas/input/input-error.js";
import { writeAtomically } from "../files/atomic-write.js";
import type { Job } from "../job/job.js";
import type { Stepper } from "../solver/stepper.js";
import type { Clock, Observer } from "../solver/time-loop.js";
import { checkSameGrid, writeGrid } from "./grid-file.js";
import { readHdf5 } from "./hdf5.js";
import { History } from "./history.js";
import { FILES, type ResultFolder } from "./result-folder.js";
import { readSnapshot, snapshotTime, writeSnapshot } from "./snapshot.js";
import { LOADS_FORMAT, writeLoads } from "./surfaces.js";
import { xdmfOf, type Frame } from "./xdmf.js";

/** Writes a run's results as it goes. */
export class Recorder implements Observer {
  private readonly job: Job;
  private readonly history: History;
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
    stepper.supplies.begin(stepper.moment(clock, 0));
    folder.clear();
    folder.record(this.describe(clock), Object.values(FILES));
    writeGrid(folder.pathOf(FILES.grid), this.job);
    this.sample(clock, true);
    this.save(clock);
    return clock;
  }

  /** Sets the flow to a snapshot, by default the last, and returns its clock. What came after it is deleted. */
  resume(index?: number): Clock {
    const { folder, stepper } = this;
    const all = folder.series("flow");
    if (index !== undefined && index >= all.length)
      throw new InputError(`there is no snapshot ${index} in ${folder.path}: the last is ${all.length - 1}.`);
    checkSameGrid(folder.pathOf(FILES.grid), this.job);
    this.frames = all
      .slice(0, (index ?? Infinity) + 1)
      .map((file) => ({ file, time: snapshotTime(folder.pathOf(file)) }));
    const clock = readSnapshot(folder.pathOf(all[this.frames.length - 1]), stepper.flow);
    this.history.resume(folder.pathOf(FILES.history), clock.step);
    this.savedStep = clock.step;
    stepper.supplies.begin(stepper.moment(clock, 0));
    const isLater = (file: string): boolean =>
      readHdf5(folder.pathOf(file), LOADS_FORMAT, (loads) => Number(loads.attributes().step) > clock.step);
    folder.discard([...all.slice(this.frames.length), ...folder.series("loads").filter(isLater)]);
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
  }

  private sample(clock: Clock, onSchedule: boolean): void {
    this.history.sample(this.stepper.flow, clock, this.stepper.totals(), onSchedule);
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
    this.history.write(folder.pathOf(FILES.history));
    writeSnapshot(path, stepper, clock);
    this.frames.push({ file, time: clock.time });
    this.savedStep = clock.step;
    this.writeSeries();
    if (clock.step > 0) this.job.hooks.afterSnapshot?.(stepper.moment(clock, clock.dt));
  }

  private writeSeries(): void {
    writeAtomically(this.folder.pathOf(FILES.series), xdmfOf(this.job, FILES.grid, this.frames));
  }
}
