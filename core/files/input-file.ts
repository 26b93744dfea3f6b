/** The bytes and the text of a file that the user has named. */
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import { InputError } from "../input/input-error.js";
import { LIMITS, shownSize } from "../input/limits.js";
import { systemCause } from "./system-error.js";

/** Text is UTF-16 if it has that byte-order mark, or if one of its first two bytes is zero, as for an ASCII letter. */
function wideEncodingOf([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : undefined;
}

/** The one place where input is decoded: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decode(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  if (wide ?? isUtf8(bytes)) return new TextDecoder(wide ?? "utf-8").decode(bytes);
  const western = new TextDecoder("windows-1252");
  // A file that two editors have saved can have both encodings, so each run of high bytes is judged alone.
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString("latin1")
    .replace(/[\x80-\xff]+/g, (run) => {
      const own = Buffer.from(run, "latin1");
      // Without `stream`, some versions of Node decode Windows-1252 as Latin-1, which has no curly quotes.
      return isUtf8(own) ? own.toString() : western.decode(own, { stream: true });
    })
    .replace(/^\ufeff/, "");
}

/** A path for messages: relative if it is inside the working folder, and otherwise absolute. */
function shownPath(path: string): string {
  const fromHere = relative(".", path);
  return fromHere.startsWith("..") || isAbsolute(fromHere) ? resolve(path) : fromHere || ".";
}

export interface InputFile {
  /** Its {@link shownPath}. */
  readonly name: string;
  readonly bytes: Buffer;
  readonly sha256: string;
}

/** @param most The bytes that a file of its kind may have. */
export function readInput(path: string, most: number = LIMITS.fileBytes): InputFile {
  const name = shownPath(path);
  const refuse = (cause: string): never => {
    throw new InputError(`cannot read '${name}': ${cause}. Check the file's name and folder.`);
  };
  const checkSize = (size: number): void => {
    if (size > most) refuse(`it has ${shownSize(size)}, and the limit for such a file is ${shownSize(most)}`);
  };
  try {
    const status = statSync(path);
    if (status.isCharacterDevice() || status.isBlockDevice()) refuse("it is a device");
    checkSize(status.size);
    const bytes = readFileSync(path);
    // A pipe has no size until it has been read.
    checkSize(bytes.length);
    return { name, bytes, sha256: createHash("sha256").update(bytes).digest("hex") };
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(systemCause(error) ?? "it does not fit in memory");
  }
}
