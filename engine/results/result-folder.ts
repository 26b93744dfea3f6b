/** A folder of results. Its `run.json` lists the files that we wrote, and no others are ever replaced or deleted. */
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../gas/input/input-error.js";
import { isTable } from "../../gas/input/readers.js";
import { checkFormat, type StoredFormat } from "../../gas/input/stored-format.js";
import { TEMPORARY_SUFFIX, writeAtomically } from "../files/atomic-write.js";
import { makeFolder } from "../files/make-folder.js";
import { systemCause } from "../files/system-error.js";
import { ALONE, type Ranks } from "../ranks/ranks.js";

const RUN_FORMAT: StoredFormat = { format: "jackdaw-run", format_version: 1 };

export const FILES = { record: "run.json", grid: "grid.h5", history: "history.h5", series: "flow.xdmf" };
const NUMBERED = /^(?:flow|loads)-(\d{4,})\.h5$/;

const isResultName = (name: string): boolean => NUMBERED.test(name) || Object.values(FILES).includes(name);
const numberOf = (name: string): number => Number(NUMBERED.exec(name)?.[1] ?? -1);

export class ResultFolder {
  /** What `run.json` held when the folder was opened, if it is ours. */
  readonly earlier?: Readonly<Record<string, unknown>>;
  private readonly files: Set<string>;

  /** Looks at the folder, and changes nothing. Of several ranks, each keeps the list and the leader acts on it. */
  constructor(
    readonly path: string,
    private readonly ranks: Ranks = ALONE,
  ) {
    this.earlier = this.readRecord();
    const listed = Array.isArray(this.earlier?.files) ? this.earlier.files.map(String) : [];
    const present = this.listing().filter(isResultName);
    this.files = new Set(present.filter((name) => listed.includes(name)));
    const foreign = present.find((name) => !this.files.has(name));
    if (foreign) {
      throw new InputError(
        `${this.pathOf(foreign)} is in the way, and no run.json says that Jackdaw wrote it. Move it, or choose another folder with --out.`,
      );
    }
  }

  pathOf(name: string): string {
    return join(this.path, name);
  }

  /** The names of the snapshots, or of the files of loads, oldest first. */
  series(kind: "flow" | "loads"): string[] {
    return [...this.files].filter((name) => name.startsWith(`${kind}-`)).sort((a, b) => numberOf(a) - numberOf(b));
  }

  nextOf(kind: "flow" | "loads"): string {
    return `${kind}-${String(numberOf(this.series(kind).at(-1) ?? "") + 1).padStart(4, "0")}.h5`;
  }

  /** Makes the folder, and deletes these files of ours, and any that a killed run left half written. */
  discard(names: readonly string[]): void {
    const remove = (): void => {
      makeFolder(this.path);
      const leftOver = this.listing().filter(
        (name) => TEMPORARY_SUFFIX.test(name) && isResultName(name.replace(TEMPORARY_SUFFIX, "")),
      );
      for (const name of [...leftOver, ...names]) rmSync(this.pathOf(name));
    };
    this.guarded(() => this.ranks.once(remove));
    for (const name of names) this.files.delete(name);
  }

  /** The record stays until the next replaces it, so that it accounts for whatever a kill here would leave. */
  clear(): void {
    this.discard([...this.files].filter((name) => name !== FILES.record));
  }

  /** Writes `run.json`. Files are listed in it before they are written: `coming` are the next ones. */
  record(contents: Readonly<Record<string, unknown>>, coming: readonly string[] = []): void {
    for (const name of [FILES.record, ...coming]) this.files.add(name);
    if (!this.ranks.leads) return;
    writeAtomically(
      this.pathOf(FILES.record),
      `${JSON.stringify({ ...RUN_FORMAT, ...contents, files: [...this.files] }, null, 2)}\n`,
    );
  }

  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      const cause = systemCause(error);
      throw cause
        ? new InputError(`cannot keep results in ${this.path}: ${cause}. Choose another folder with --out.`)
        : error;
    }
  }

  private listing(): string[] {
    return existsSync(this.path) ? this.guarded(() => readdirSync(this.path)) : [];
  }

  private readRecord(): Record<string, unknown> | undefined {
    const file = this.pathOf(FILES.record);
    let record: unknown;
    try {
      record = JSON.parse(readFileSync(file, "utf8"));
    } catch {
      return undefined;
    }
    if (!isTable(record) || record.format !== RUN_FORMAT.format) return undefined;
    try {
      checkFormat(record, RUN_FORMAT);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.reason, [], { file }) : error;
    }
    return record;
  }
}
