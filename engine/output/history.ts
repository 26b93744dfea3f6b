/** The history points and the totals of the whole flow, over time. */
import { InputError } from "../../core/input/input-error.js";
import type { StoredFormat } from "../../core/input/stored-format.js";
import { placeOf } from "../job/element-blocks.js";
import type { Job } from "../job/job.js";
import type { Ranks } from "../runtime/ranks/ranks.js";
import type { Cell } from "../solver/flow.js";
import type { Totals } from "../kernels/cell-kernels.js";
import type { EntropyRates, Stepper } from "../solver/stepper.js";
import type { Clock } from "../solver/time-loop.js";
import type { Hdf5Reader } from "./hdf5-reader.js";
import { writeHdf5 } from "./hdf5-writer.js";
import { appendRows, rowsAfter } from "./journal.js";
import { flowQuantities, perDepth } from "./quantities.js";

export const HISTORY_FORMAT: StoredFormat = { format: "jackdaw-history", format_version: 1 };

interface Sample {
  readonly clock: Clock;
  readonly totals: Totals;
  readonly rates: EntropyRates;
  /** One for each history point. */
  readonly cells: readonly Cell[];
}

interface Column {
  readonly path: string;
  readonly units: string;
  readonly of: (sample: Sample) => number;
}

function columnsOf(job: Job): Column[] {
  const total = (name: string, units: string, of: (totals: Totals) => number): Column => ({
    path: `/totals/${name}`,
    units: perDepth(job, units),
    of: ({ totals }) => of(totals),
  });
  return [
    { path: "/time", units: "s", of: ({ clock }) => clock.time },
    { path: "/step", units: "1", of: ({ clock }) => clock.step },
    total("mass", "kg", ({ mass }) => mass),
    ...["x", "y", "z"].map((axis, d) => total(`momentum_${axis}`, "kg m/s", ({ momentum }) => momentum[d] ?? 0)),
    total("energy", "J", ({ energy }) => energy),
    total("entropy", "J/K", ({ entropy }) => entropy),
    ...(["inflow", "viscous", "scheme"] as const).map((name): Column => ({
      path: `/entropy_rates/${name}`,
      units: perDepth(job, "W/K"),
      of: ({ rates }) => rates[name],
    })),
    ...job.gas.speciesNames.map((name, s) => total(`species/${name}`, "kg", ({ species, mass }) => species[s] ?? mass)),
    ...job.historyCells.flatMap((_, n) =>
      flowQuantities(job).map(({ path, units, of }): Column => ({
        path: `/points/${n}/${path}`,
        units,
        of: ({ cells }) => of(cells[n]) as number,
      })),
    ),
  ];
}

export class History {
  private readonly columns: Column[];
  /** By column. */
  private values: number[][];
  /** The number of rows, leaving out one that was added only because the run ended. */
  private scheduled = 0;
  /** How many of those are in the file or its journal. */
  private stored = 0;

  constructor(private readonly job: Job) {
    this.columns = columnsOf(job);
    this.values = this.columns.map(() => []);
  }

  /** The step of the last row. */
  get lastStep(): number | undefined {
    return this.values[1].at(-1);
  }

  sample(stepper: Stepper, clock: Clock, onSchedule: boolean): void {
    const { flow } = stepper;
    const own = this.job.historyCells.flatMap((address, n) =>
      flow.mesh.patchAt(address) ? { n, cell: flow.cellAt(address) } : [],
    );
    const cells = flow.mesh.ranks
      .everyones(own)
      .flat()
      .sort((a, b) => a.n - b.n);
    const sample = {
      clock,
      totals: stepper.totals(),
      rates: stepper.entropyRates(clock),
      cells: cells.map(({ cell }) => cell),
    };
    this.columns.forEach(({ of }, c) => this.values[c].push(of(sample)));
    if (onSchedule) this.scheduled = this.values[0].length;
  }

  write(path: string, ranks: Ranks): void {
    const { job } = this;
    writeHdf5(path, HISTORY_FORMAT, ranks, (file) => {
      file.describe("", { scheduled_rows: BigInt(this.scheduled), cells: JSON.stringify(job.historyCells) });
      this.columns.forEach(({ path, units }, c) =>
        file.put(path, [this.values[c].length], units, (write) => ranks.leads && write(0, this.values[c])),
      );
      job.historyCells.forEach(({ block, cell }, n) => {
        const { x, y, z } = placeOf(job.blocks[block], cell);
        const [i, j, k] = cell.map(BigInt);
        file.describe(`/points/${n}`, { block: BigInt(block), i, j, k, position: [x, y, z] });
      });
    });
    this.stored = this.scheduled;
  }

  /** Stores only the new rows. */
  append(journal: string, ranks: Ranks): void {
    const rows = Array.from({ length: this.scheduled - this.stored }, (_, n) =>
      this.values.map((column) => column[this.stored + n]),
    );
    if (ranks.leads) appendRows(journal, this.stored, rows);
    this.stored = this.scheduled;
  }

  /** Takes up a stored history as it stood at `step`, so that a resumed run writes what an unbroken one would. */
  resume(file: Hdf5Reader, journal: string, step: number): void {
    const { scheduled_rows, cells } = file.attributes();
    if (cells !== JSON.stringify(this.job.historyCells)) {
      throw new InputError(
        "the history points have changed since this was written. Restore them, or start again with --overwrite.",
      );
    }
    const later = rowsAfter(journal, Number(scheduled_rows), this.columns.length);
    const all = this.columns.map(({ path }, c) => [
      ...file.numbers(path).subarray(0, Number(scheduled_rows)),
      ...later.map((row) => row[c]),
    ]);
    this.scheduled = all[1].filter((one) => one <= step).length;
    this.values = all.map((column) => column.slice(0, this.scheduled));
  }
}
