/** A run's residuals, step by step. They are in `history.h5`, with rows of their own. */
import type { Residuals } from "../integrators/convergence.js";
import type { Job } from "../job/job.js";
import { isSteady } from "../job/steady-settings.js";
import type { Ranks } from "../runtime/ranks/ranks.js";
import type { Hdf5Reader } from "./hdf5-reader.js";
import type { Hdf5Writer } from "./hdf5-writer.js";
import { appendRows, rowsAfter } from "./journal.js";
import { equationsOf, perDepth } from "./quantities.js";

const GROUP = "/residuals";

interface Column {
  readonly name: string;
  readonly units: string;
  /** Only Newton steps have some. */
  readonly of: (residuals: Residuals) => number | undefined;
}

const columnsOf = (job: Job): Column[] => [
  { name: "step", units: "1", of: ({ step }) => step },
  { name: "global", units: "1", of: ({ relative }) => relative },
  { name: "absolute", units: "SI", of: ({ absolute }) => absolute },
  { name: "mass_balance", units: perDepth(job, "kg/s"), of: ({ massBalance }) => massBalance },
  ...equationsOf(job).map(({ name, units }, e): Column => ({
    name,
    units: `${units}/s`,
    of: (one) => one.byEquation[e],
  })),
  { name: "cfl", units: "1", of: ({ cfl }) => cfl },
  { name: "linear_iterations", units: "1", of: ({ linearIterations }) => linearIterations },
];

export class ResidualHistory {
  private readonly columns: Column[];
  private rows: number[][] = [];
  /** How many are in the file or its journal. */
  private stored = 0;

  constructor(private readonly job: Job) {
    this.columns = columnsOf(job);
  }

  /** Adds a row, unless it has that step's. */
  add(residuals?: Residuals): void {
    if (residuals && residuals.step > (this.rows.at(-1)?.[0] ?? -1))
      this.rows.push(this.columns.map(({ of }) => of(residuals) ?? NaN));
  }

  put(file: Hdf5Writer, ranks: Ranks): void {
    this.stored = this.rows.length;
    this.columns.forEach(({ name, units }, c) => {
      const values = this.rows.map((row) => row[c]);
      if (values.length === 0 || (!isSteady(this.job.settings) && values.every(Number.isNaN))) return;
      file.put(`${GROUP}/${name}`, [values.length], units, (write) => ranks.leads && write(0, values));
    });
  }

  /** Stores only the new rows. */
  append(journal: string, ranks: Ranks): void {
    if (ranks.leads) appendRows(journal, this.stored, this.rows.slice(this.stored));
    this.stored = this.rows.length;
  }

  /** Takes up the rows as they stood at `step`. Results of the first releases have none. */
  resume(file: Hdf5Reader, journal: string, step: number): void {
    const stored = this.columns.map(({ name }) =>
      file.has(`${GROUP}/${name}`) ? file.numbers(`${GROUP}/${name}`) : [],
    );
    const rows = Array.from(stored[0], (_, row) => stored.map((column) => column[row] ?? NaN));
    const later = rowsAfter(journal, rows.length, this.columns.length).map((row) => [...row]);
    this.rows = [...rows, ...later].filter(([own]) => own <= step);
  }
}
