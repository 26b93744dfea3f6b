/** A folder of results. Its `run.json` lists the files that we wrote, and no others are ever replaced or deleted. */
import { existsSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../gas/input/input-error.js";
import { isTable } from "../../gas/input/readers.js";
import { checkFormat, type StoredFormat } from "../../gas/input/stored-format.js";
import { TEMPORARY_SUFFIX, writeAtomically, WriteFailure } from "../files/atomic-write.js";
import { lock, type Holder } from "../files/lock.js";
import { makeFolder } from "../files/make-folder.js";
import { systemCause } from "../files/system-error.js";
import { ALONE, type Ranks } from "../ranks/ranks.js";

const RUN_FORMAT: StoredFormat = { format: "jackdaw-run", format_version: 1 };

export const FILES = { record: "run.json", grid: "grid.h5", history: "history.h5", series: "flow.xdmf" };
const LOCK = "run.lock";
/** The status of results that are being deleted. */
const REPLACED = "being replaced";
const NUMBERED = /^(?:flow|loads)-(\d{4,})\.h5$/;

const isResultName = (name: string): boolean => NUMBERED.test(name) || Object.values(FILES).includes(name);
const numberOf = (name: string): number => Number(NUMBERED.exec(name)?.[1] ?? -1);

export const setAsideName = (name: string): string => `${name}.damaged`;

function guarded<T>(path: string, work: () => T): T {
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
  readonly earlier?: Readonly<Record<string, unknown>>;
  private readonly files: Set<string>;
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
    const listed = new Set(Array.isArray(this.earlier?.files) ? this.earlier.files.map(String) : []);
    this.files = new Set(present.filter((name) => listed.has(name)));
    this.strangers = present.filter((name) => !listed.has(name));
    if (!this.earlier) this.checkOwned();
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
  series(kind: "flow" | "loads"): string[] {
    return [...this.files].filter((name) => name.startsWith(`${kind}-`)).sort((a, b) => numberOf(a) - numberOf(b));
  }

  nextOf(kind: "flow" | "loads"): string {
    return `${kind}-${String(numberOf(this.series(kind).at(-1) ?? "") + 1).padStart(4, "0")}.h5`;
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
    for (const name of names) this.files.delete(name);
  }

  /** Moves damaged files out of the way, where something may yet be saved from them. */
  setAside(names: readonly string[]): void {
    const move = (): void => {
      for (const path of names.map((name) => this.pathOf(name)))
        if (existsSync(path)) renameSync(path, setAsideName(path));
    };
    guarded(this.path, () => this.ranks.once(move));
    for (const name of names) this.files.delete(name);
  }

  /** The record stays until the next replaces it. It accounts for whatever a kill here would leave, and says not to resume that. */
  clear(): void {
    try {
      if (this.earlier) this.record({ ...this.earlier, status: REPLACED });
    } catch (error) {
      // On a full disk, deleting is what makes room.
      if (!(error instanceof WriteFailure)) throw error;
    }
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
    return record;
  }
}
