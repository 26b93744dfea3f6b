/** Files appear whole or not at all: each is written under a temporary name, flushed and renamed. */
import {
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { threadId } from "node:worker_threads";
import { InputError } from "../../gas/input/input-error.js";
import { ALONE, type Ranks } from "../ranks/ranks.js";
import { systemCause } from "./system-error.js";

/** The end of a temporary name. A killed run can leave such a file behind. */
export const TEMPORARY_SUFFIX = /\.\d+-\d+\.partial$/;

/**
 * Every rank calls this, and writes its own part through the descriptor. The file has its whole length first, and is
 * opened only for writing, so that NFS has no reason to fill out a page with bytes that belong to another rank.
 */
export function writeTogether(file: string, bytes: number, ranks: Ranks, write: (descriptor: number) => void): void {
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
    const cause = systemCause(error);
    if (existsSync(temporary)) rmSync(temporary, { force: true });
    throw cause ? new InputError(`cannot write ${file}: ${cause}.`) : error;
  }
}

export function writeAtomically(file: string, content: string | Uint8Array): void {
  writeTogether(file, 0, ALONE, (descriptor) => writeFileSync(descriptor, content));
}
