/** Files appear whole or not at all: each is written under a temporary name, flushed and renamed. */
import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { InputError } from "../../gas/input/input-error.js";
import { systemCause } from "./system-error.js";

/** The end of a temporary name. A killed run can leave such a file behind. */
export const TEMPORARY_SUFFIX = /\.\d+-\d+\.partial$/;

/** @param content The file's content, or a function that writes it to the path that it is given. */
export function writeAtomically(file: string, content: string | Uint8Array | ((temporary: string) => void)): void {
  const temporary = `${file}.${process.pid}-${threadId}.partial`;
  try {
    writeFileSync(temporary, typeof content === "function" ? "" : content);
    if (typeof content === "function") content(temporary);
    const descriptor = openSync(temporary, "r+");
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, file);
  } catch (error) {
    const cause = systemCause(error);
    if (existsSync(temporary)) rmSync(temporary);
    throw cause ? new InputError(`cannot write ${file}: ${cause}.`) : error;
  }
}
