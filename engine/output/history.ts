/** The history points, the totals of the whole flow and the forces on its walls, over time. */
import { InputError } from "../../core/input/input-error.js";
import type { StoredFormat } from "../../core/input/stored-format.js";
import { componentOf, type Variable } from "../equations/variables.js";
import type { Clock } from "../integrators/clock.js";
import type { Cell } from "../integrators/flow.js";
import type { Job } from "../job/job.js";
import { placeOf } from "../mesh/mesh-block.js";
import type { Ranks } from "../runtime/ranks/ranks.js";
import { forceQuantities, type LoadSums } from "./forces.js";
import type { Hdf5Reader } from "./hdf5-reader.js";
import { writeHdf5 } from "./hdf5-writer.js";
import type { EntropyRates, Totals } from "./integrals.js";
import { appendRows, rowsAfter } from "./journal.js";
import { flowQuantities, inThreeDimensions, perDepth } from "./quantities.js";
import type { Recorded } from "./recorded.js";
import { ResidualHistory } from "./residual-history.js";
import { forceGroups, groupKey } from "./side-notes.js";
import { putReference } from "./stored-reference.js";

export const HISTORY_FORMAT: StoredFormat = { format: "jackdaw-history", format_version: 1 };

interface Sample {
  readonly clock: Clock;
  readonly totals: Totals;
  readonly rates?: EntropyRates;
  /** One for each history point. */
  readonly cells: readonly Cell[];
  /** One for each group. */
  readonly forces: readonly LoadSums[];
}

interface Column {
  readonly path: string;
  readonly units: string;
  readonly of: (sample: Sample) => number;
}

/** Its rates are NaN in a row that was sampled without them, and it is left out of a history that has none. */
const BUDGET = "/entropy_rates";

const FORCES = "/forces";
const isForce = ({ path }: Column): boolean => path.startsWith(FORCES);

/** The units of a total, from those of an amount per volume. */
const timesVolume = (units: string): string => units.replace("/m^3", "").replace("/(m^2 s)", " m/s");

function columnsOf(job: Job): Column[] {
  const variables = inThreeDimensions(job.model.equations.variables.conserved);
  const total = (name: string, units: string, of: (totals: Totals) => number): Column => ({
    path: `/totals/${name}`,
    units: perDepth(job, units),
    of: ({ totals }) => of(totals),
  });
  const amountsOf = (variable: Variable): Column[] =>
    variable.components.map(({ name, units }, n) =>
      total(
        name.replace(/^density\//, "species/"),
        timesVolume(units),
        ({ amounts }) => componentOf(amounts, variable, n) ?? 0,
      ),
    );
  const [lists, rest] = [true, false].map((is) =>
    variables.filter(({ kind }) => (kind === "list") === is).flatMap(amountsOf),
  );
  const [only, ...others] = job.gas.speciesNames;
  // The journal has its columns in this order.
  return [
    { path: "/time", units: "s", of: ({ clock }) => clock.time },
    { path: "/step", units: "1", of: ({ clock }) => clock.step },
    ...rest,
    total("entropy", "J/K", ({ entropy }) => entropy),
    ...(["inflow", "viscous", "scheme"] as const).map((name): Column => ({
      path: `${BUDGET}/${name}`,
      units: perDepth(job, "W/K"),
      of: ({ rates }) => rates?.[name] ?? NaN,
    })),
    ...(others.length === 0 ? [{ ...rest[0], path: `/totals/species/${only}` }] : []),
    ...lists,
    ...job.historyCells.flatMap((_, n) =>
      flowQuantities(job).map(({ path, units, of }): Column => ({
        path: `/points/${n}/${path}`,
        units,
        of: ({ cells }) => of(cells[n]) as number,
      })),
    ),
  ];
}

/** They follow the others. Groups and reference values may change at a resume, so a file lists those that it has. */
function forceColumnsOf(job: Job): Column[] {
  return forceGroups(job).flatMap((group, n) =>
    forceQuantities(job.settings, job.reference).map(({ name, units, of }) => ({
      path: `${FORCES}/${groupKey(group)}/${name}`,
      units,
      of: ({ forces }) => of(forces[n]),
    })),
  );
}

/** The earliest files have none. */
export const forceColumnsIn = (file: Hdf5Reader): Omit<Column, "of">[] =>
  JSON.parse((file.attributes().force_columns as string | undefined) ?? "[]") as Omit<Column, "of">[];

export class History {
  readonly residuals: ResidualHistory;
  private readonly columns: Column[];
  /** By column. */
  private values: number[][];
  /** The number of rows, leaving out one that was added only because the run ended. */
  private scheduled = 0;
  /** How many of those are in the file or its journal. */
  private stored = 0;

  constructor(private readonly job: Job) {
    this.residuals = new ResidualHistory(job);
    this.columns = [...columnsOf(job), ...forceColumnsOf(job)];
    this.values = this.columns.map(() => []);
  }

  /** The step of the last row. */
  get lastStep(): number | undefined {
    return this.values[1].at(-1);
  }

  sample({ flow, probes }: Recorded, clock: Clock, onSchedule: boolean): void {
    const own = this.job.historyCells.flatMap((address, n) =>
      flow.semi.subdomain.patchAt(address) ? { n, cell: flow.cellAt(address) } : [],
    );
    const cells = flow.semi.ranks
      .everyones(own)
      .flat()
      .sort((a, b) => a.n - b.n);
    const sample = {
      clock,
      totals: probes.totals(),
      rates: probes.entropyBudget?.(clock),
      cells: cells.map(({ cell }) => cell),
      forces: probes.surfaces.forces(),
    };
    this.columns.forEach(({ of }, c) => this.values[c].push(of(sample)));
    if (onSchedule) this.scheduled = this.values[0].length;
  }

  write(path: string, ranks: Ranks): void {
    const { job } = this;
    writeHdf5(path, HISTORY_FORMAT, ranks, (file) => {
      file.describe("", { scheduled_rows: BigInt(this.scheduled), cells: JSON.stringify(job.historyCells) });
      const forces = this.columns.filter(isForce).map(({ path, units }) => ({ path, units }));
      if (forces.length > 0) {
        file.describe("", { force_columns: JSON.stringify(forces) });
        putReference(file, job.reference);
      }
      this.columns.forEach(({ path, units }, c) => {
        const values = this.values[c];
        if (path.startsWith(BUDGET) && !job.settings.entropy_budget && values.every(Number.isNaN)) return;
        file.put(path, [values.length], units, (write) => ranks.leads && write(0, values));
      });
      this.residuals.put(file, ranks);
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
    const [rows, forces] = [Number(scheduled_rows), forceColumnsIn(file)];
    // The journal has the columns of the file that it follows.
    const stored = [...this.columns.filter((column) => !isForce(column)), ...forces].map(({ path }) => path);
    const later = rowsAfter(journal, rows, stored.length);
    const dropped = forces.filter(({ path }) => !this.columns.some((column) => column.path === path));
    this.columns.push(...dropped.map((column) => ({ ...column, of: () => NaN })));
    const all = this.columns.map(({ path }) => {
      const c = stored.indexOf(path);
      const isAbsent = c < 0 || (path.startsWith(BUDGET) && !file.has(BUDGET));
      return [
        ...(isAbsent ? new Array<number>(rows).fill(NaN) : file.numbers(path).subarray(0, rows)),
        ...later.map((row) => (c < 0 ? NaN : row[c])),
      ];
    });
    this.scheduled = all[1].filter((one) => one <= step).length;
    this.values = all.map((column) => column.slice(0, this.scheduled));
  }
}
