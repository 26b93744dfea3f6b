/** The bytes and the text of a file that the user has named. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import { InputError } from "../../gas/input/input-error.js";
import { systemCause } from "./system-error.js";

/** Text is UTF-16 if it has that byte-order mark, or starts as ASCII does in it. */
export function wideEncodingOf([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : undefined;
}

/** The one place where input is decoded: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decode(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** A path as the user would name it from where they are. */
export function shownPath(path: string): string {
  const fromHere = relative(".", path);
  return fromHere.startsWith("..") || isAbsolute(fromHere) ? resolve(path) : fromHere || ".";
}

export interface InputFile {
  /** Its {@link shownPath}. */
  readonly name: string;
  readonly bytes: Buffer;
  readonly sha256: string;
}

export function readInput(path: string): InputFile {
  const name = shownPath(path);
  try {
    const bytes = readFileSync(path);
    return { name, bytes, sha256: createHash("sha256").update(bytes).digest("hex") };
  } catch (error) {
    const cause = systemCause(error) ?? "it is too large";
    throw new InputError(`cannot read '${name}': ${cause}. Check the file's name and folder.`);
  }
}
