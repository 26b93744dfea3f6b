/** A folder of results. Its `run.json` lists the files that we wrote, and no others are ever replaced or deleted. */
import { existsSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../core/input/input-error.js";
import { isTable } from "../../core/input/readers.js";
import { checkFormat, type StoredFormat } from "../../core/input/stored-format.js";
import { TEMPORARY_SUFFIX, writeAtomically, WriteFailure } from "../../core/files/atomic-write.js";
import { lock, type Holder } from "./lock.js";
import { makeFolder } from "../../core/files/make-folder.js";
import { systemCause } from "../../core/files/system-error.js";
import { ALONE, type Ranks } from "../runtime/ranks/ranks.js";
import type { RunRecord } from "./run-record.js";
import { sealOn } from "./seal.js";

const RUN_FORMAT: StoredFormat = { format: "jackdaw-run", format_version: 1 };

export const FILES = { record: "run.json", grid: "grid.h5", history: "history.h5", series: "flow.xdmf" };
/** A job that has no walls has neither. */
export const SURFACE_FILES = { grid: "surface-grid.h5", series: "surfaces.xdmf" };
/** Rows of history that have not yet gone into `history.h5`. A run that ends leaves none. */
export const JOURNAL = "history.journal";
export const RESIDUAL_JOURNAL = "residuals.journal";
const JOURNALS = [JOURNAL, RESIDUAL_JOURNAL];
const LOCK = "run.lock";
/** The status of results that are being deleted. */
export const REPLACED = "being replaced";
const NUMBERED = /^(?:flow|loads)-(\d{4,})\.h5$/;

type Series = "flow" | "loads";

const isResultName = (name: string): boolean =>
  NUMBERED.test(name) || [...Object.values(FILES), ...Object.values(SURFACE_FILES), ...JOURNALS].includes(name);
const numbered = (kind: Series, n: number): string => `${kind}-${String(n).padStart(4, "0")}.h5`;
const numberOf = (name: string): number => Number(NUMBERED.exec(name)?.[1] ?? -1);

export const setAsideName = (name: string): string => `${name}.damaged`;

export function guarded<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const cause = systemCause(error);
    throw cause ? new InputError(`cannot keep results in ${path}: ${cause}. Choose another folder with --out.`) : error;
  }
}

/** Makes a folder, and keeps other runs out of it until the function that this gives is called. */
export function claimFolder(path: string, ranks: Ranks): () => void {
  const refuse = ({ pid, host }: Holder): never => {
    throw new InputError(
      `${path} is in use by another run${pid ? ` (process ${pid} on ${host})` : ""}. Stop that run, or choose another folder with --out.`,
    );
  };
  let release = (): void => undefined;
  const claim = (): void => {
    const isNew = !existsSync(path);
    makeFolder(path);
    const unlock = lock(join(path, LOCK), ranks.size > 1, refuse);
    release = () => {
      unlock();
      try {
        if (isNew) rmdirSync(path);
      } catch {
        // It has results in it, as it does unless the job was refused.
      }
    };
  };
  guarded(path, () => ranks.once(claim));
  return release;
}

export class ResultFolder {
  /** What `run.json` held when the folder was opened, if it is ours. */
  readonly earlier?: RunRecord;
  /** Whether `run.json` is damaged or missing, though the grid's file is ours. Then so is every file with a result's name. */
  readonly hasLostRecord: boolean;
  /** Those that are not numbered. */
  private readonly others: Set<string>;
  private readonly numbered: Record<Series, string[]>;
  /** For each series, the highest number that `run.json` lists. */
  private readonly listed = { flow: -1, loads: -1 };
  /** Files that have the names of results, and are not listed. */
  private readonly strangers: string[];

  /** Looks at the folder, and changes nothing. Of several ranks, each keeps the list and the leader acts on it. */
  constructor(
    readonly path: string,
    private readonly ranks: Ranks = ALONE,
  ) {
    // A run lists each file before it writes it, so in this order a reader finds none unaccounted for.
    const present = this.listing().filter(isResultName);
    this.earlier = this.readRecord();
    this.hasLostRecord = !this.earlier && present.includes(FILES.grid) && this.isMarked(FILES.grid);
    const listed = new Set(this.hasLostRecord ? present : (this.earlier?.files as unknown[] | undefined));
    const own = present.filter((name) => listed.has(name)).sort((a, b) => numberOf(a) - numberOf(b));
    const series = (kind: Series): string[] => own.filter((name) => name.startsWith(`${kind}-`));
    this.numbered = { flow: series("flow"), loads: series("loads") };
    this.others = new Set(own.filter((name) => !NUMBERED.test(name)));
    this.strangers = present.filter((name) => !listed.has(name));
    if (!this.earlier) this.checkOwned();
  }

  get files(): string[] {
    return [...this.others, ...this.numbered.flow, ...this.numbered.loads];
  }

  /** Whether it has a snapshot to go on from. */
  get hasResults(): boolean {
    return this.series("flow").length > 0 && this.earlier?.status !== REPLACED;
  }

  /** Refuses a folder in which a run would write over a file that is not ours. */
  checkOwned(): void {
    if (this.strangers.length === 0) return;
    throw new InputError(
      `${this.pathOf(this.strangers[0])} is in the way, and no run.json says that Jackdaw wrote it. Move it, or choose another folder with --out.`,
    );
  }

  pathOf(name: string): string {
    return join(this.path, name);
  }

  /** The names of the snapshots, or of the files of loads, oldest first. */
  series(kind: Series): readonly string[] {
    return this.numbered[kind];
  }

  /** Takes the next name of a series. It must be listed by `record` before its file is written. */
  addTo(kind: Series): { name: string; isListed: boolean } {
    const n = this.lastOf(kind) + 1;
    this.numbered[kind].push(numbered(kind, n));
    return { name: numbered(kind, n), isListed: n <= this.listed[kind] };
  }

  /** Deletes these files of ours, and any that a killed run left half written. */
  discard(names: readonly string[]): void {
    const remove = (): void => {
      const leftOver = this.listing().filter(
        (name) => TEMPORARY_SUFFIX.test(name) && isResultName(name.replace(TEMPORARY_SUFFIX, "")),
      );
      for (const name of [...leftOver, ...names]) rmSync(this.pathOf(name), { force: true });
    };
    guarded(this.path, () => this.ranks.once(remove));
    this.forget(names);
  }

  dropJournals(): void {
    const remove = (): void => JOURNALS.forEach((name) => rmSync(this.pathOf(name), { force: true }));
    guarded(this.path, () => this.ranks.once(remove));
    for (const name of JOURNALS) this.others.delete(name);
  }

  /** Moves damaged files out of the way, where something may yet be saved from them. */
  setAside(names: readonly string[]): void {
    const move = (): void => {
      for (const path of names.map((name) => this.pathOf(name)))
        if (existsSync(path)) renameSync(path, setAsideName(path));
    };
    guarded(this.path, () => this.ranks.once(move));
    this.forget(names);
  }

  /** The record stays until the next replaces it. It accounts for whatever a kill here would leave, and says not to resume that. */
  clear(): void {
    if (this.hasLostRecord) this.setAside(this.ranks.once(() => this.files.filter((name) => !this.isMarked(name))));
    try {
      if (this.earlier ?? this.hasLostRecord) this.record({ ...this.earlier, status: REPLACED });
    } catch (error) {
      // On a full disk, deleting is what makes room.
      if (!(error instanceof WriteFailure)) throw error;
    }
    this.discard(this.files.filter((name) => name !== FILES.record));
  }

  /**
   * Writes `run.json`. Files are listed in it before they are written: `coming` are the next ones. While a long series grows,
   * its names are listed an eighth ahead, so that the list need not be written for each.
   */
  record(contents: RunRecord, coming: readonly string[] = []): void {
    for (const name of [FILES.record, ...coming]) this.others.add(name);
    const ahead = (["flow", "loads"] as const).flatMap((kind) => {
      const count = contents.status === "running" ? this.numbered[kind].length >> 3 : 0;
      this.listed[kind] = this.lastOf(kind) + count;
      return Array.from({ length: count }, (_, n) => numbered(kind, this.lastOf(kind) + 1 + n));
    });
    if (!this.ranks.leads) return;
    const isOver = /^(reached|paused|converged|stalled)/.test(String(contents.status));
    const files = [...new Set([...this.files, ...ahead, ...(isOver ? [] : JOURNALS)])];
    writeAtomically(this.pathOf(FILES.record), `${JSON.stringify({ ...RUN_FORMAT, ...contents, files }, null, 2)}\n`);
  }

  private lastOf(kind: Series): number {
    return numberOf(this.numbered[kind].at(-1) ?? "");
  }

  private forget(names: readonly string[]): void {
    const gone = new Set(names);
    for (const name of names) this.others.delete(name);
    for (const kind of ["flow", "loads"] as const)
      this.numbered[kind] = this.numbered[kind].filter((name) => !gone.has(name));
  }

  /** Whether a file shows by itself that we wrote it. */
  private isMarked(name: string): boolean {
    const path = this.pathOf(name);
    try {
      return name.endsWith(".h5")
        ? sealOn(path) !== "none"
        : /format\W+jackdaw-(xdmf|journal)/.test(readFileSync(path, "latin1"));
    } catch {
      return false;
    }
  }

  private listing(): string[] {
    return existsSync(this.path) ? guarded(this.path, () => readdirSync(this.path)) : [];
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
    return Array.isArray(record.files) ? record : undefined;
  }
}
