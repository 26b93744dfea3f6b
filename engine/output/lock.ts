/** A lock that the operating system holds for a process, and so gives up however that process ends. */
import {
  closeSync,
  constants,
  fstatSync,
  ftruncateSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { constants as system, hostname } from "node:os";
import { foreign, systemLibrary } from "../compiler/foreign.js";
import { sleep } from "../../core/sleep.js";

const [LOCK_EX, LOCK_NB] = [2, 4];
/** In ms: how long a killed process is given to end, and how long ranks are given to notice that their launcher has. */
const [PATIENCE, ORPHANS_PATIENCE, POLL] = [1000, 30_000, 25];

/** What a lock's file says. It is empty for a moment after the lock is taken. */
export interface Holder {
  readonly host?: string;
  readonly pid?: number;
  /** The process that started it, if it is one of several ranks. */
  readonly launcher?: number;
}

function holderOf(file: string): Holder {
  try {
    return { ...(JSON.parse(readFileSync(file, "utf8")) as Holder) };
  } catch {
    return {};
  }
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as { code?: string }).code === "EPERM";
  }
  try {
    // A process that has ended keeps its number until its parent has asked after it.
    return !/\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return true;
  }
}

/** Whether the lock was had, or nothing if this platform or file system has no locks. */
function flock(descriptor: number): boolean | undefined {
  try {
    if (systemLibrary().func("int flock(int, int)")(descriptor, LOCK_EX | LOCK_NB) === 0) return true;
    return foreign().errno() === system.errno.EWOULDBLOCK ? false : undefined;
  } catch {
    return undefined;
  }
}

/** The locked file's descriptor, unless another has the lock. */
function attempt(file: string, own: Holder): number | undefined {
  const descriptor = openSync(file, constants.O_RDWR | constants.O_CREAT);
  let taken = false;
  try {
    const { host, pid } = holderOf(file);
    const free = flock(descriptor) ?? !(host === own.host && pid !== undefined && isRunning(pid));
    // The last holder may have deleted the file since it was opened.
    if (!free || fstatSync(descriptor).ino !== statSync(file, { throwIfNoEntry: false })?.ino) return undefined;
    ftruncateSync(descriptor);
    try {
      writeSync(descriptor, `${JSON.stringify({ format: "jackdaw-lock", format_version: 1, ...own })}\n`);
    } catch {
      // The lock holds without its note, and a run on a full disk may be about to free some of it.
    }
    taken = true;
    return descriptor;
  } finally {
    if (!taken) closeSync(descriptor);
  }
}

/**
 * Takes the lock, and gives a function that frees it and deletes its file.
 * @param refuse Called if another keeps it.
 */
export function lock(file: string, isLaunched: boolean, refuse: (holder: Holder) => never): () => void {
  const own = { host: hostname(), pid: process.pid, launcher: isLaunched ? process.ppid : undefined };
  for (const start = performance.now(); ; sleep(POLL)) {
    const descriptor = attempt(file, own);
    if (descriptor !== undefined) {
      return () => {
        try {
          rmSync(file, { force: true });
        } catch {
          // A file that is left behind locks nothing.
        }
        closeSync(descriptor);
      };
    }
    const holder = holderOf(file);
    const isOrphan = holder.host === own.host && holder.launcher !== undefined && !isRunning(holder.launcher);
    if (performance.now() - start > (isOrphan ? ORPHANS_PATIENCE : PATIENCE)) refuse(holder);
  }
}
