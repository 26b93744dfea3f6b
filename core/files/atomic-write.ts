/** Files appear whole or not at all: each is written under a temporary name, flushed and renamed. */
import { closeSync, constants, fsyncSync, openSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { InputError } from "../input/input-error.js";
import { systemCause } from "./system-error.js";

/** The processes that write one file. The one that `leads` does what must be done only `once`, and the others wait for it. */
export interface Writers {
  readonly leads: boolean;
  once<T>(work: () => T): T;
}

/** The end of a temporary name. A killed run can leave such a file behind. */
export const TEMPORARY_SUFFIX = /\.\d+-\d+\.partial$/;

/** The system would not let a file be written. Any earlier file of that name is as it was. */
export class WriteFailure extends InputError {}

export function failureToWrite(file: string, error: unknown): unknown {
  const cause = systemCause(error);
  return cause ? new WriteFailure(`cannot write ${file}: ${cause}.`) : error;
}

function removeIfPossible(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch {
    // Ignored, so that the caller reports the original failure to write.
  }
}

/**
 * Every rank calls this, and writes its own part through the descriptor. The file is first extended to its full size.
 * It is opened write-only, so that an NFS client does not read in a whole page and write it back over another rank's
 * bytes.
 */
export function writeTogether(file: string, bytes: number, ranks: Writers, write: (descriptor: number) => void): void {
  const temporary = ranks.once(() => `${file}.${process.pid}-${threadId}.partial`);
  try {
    ranks.once(() => {
      writeFileSync(temporary, "");
      truncateSync(temporary, bytes);
    });
    const descriptor = openSync(temporary, constants.O_WRONLY);
    try {
      write(descriptor);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    ranks.once(() => renameSync(temporary, file));
  } catch (error) {
    // Only rank 0 removes the file. If another rank did, the others would report a missing file and not the real cause.
    if (ranks.leads) removeIfPossible(temporary);
    throw failureToWrite(file, error);
  }
}

export function writeAtomically(file: string, content: string | Uint8Array): void {
  writeTogether(file, 0, { leads: true, once: (work) => work() }, (descriptor) => writeFileSync(descriptor, content));
}
