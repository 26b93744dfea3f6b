/** An input file's text, and the search for the line that a message is about. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import { systemCause } from "../../engine/files/system-error.js";
import { InputError, type Place } from "../../gas/input/input-error.js";

/** The one place where input is decoded: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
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

const withoutComment = (line: string): string => line.replace(/^((?:[^'"-]|'[^']*'|"[^"]*"|-(?!-))*)--.*/, "$1");

export class SourceFile {
  readonly name: string;
  readonly text: string;
  readonly sha256: string;
  readonly lines: readonly string[];

  constructor(readonly path: string) {
    this.name = shownPath(path);
    let bytes: Uint8Array;
    try {
      bytes = readFileSync(path);
    } catch (error) {
      const cause = systemCause(error) ?? "it is too large";
      throw new InputError(`cannot read '${this.name}': ${cause}. Check the file's name and folder.`);
    }
    this.sha256 = createHash("sha256").update(bytes).digest("hex");
    // Some editors end a file with Ctrl-Z.
    this.text = decode(bytes)
      .replace(/\r\n?/g, "\n")
      .replace(/\cZ\s*$/, "");
    if (this.text.includes("\0"))
      throw new InputError("this is not a text file. Check its name.", [], { file: this.name });
    this.lines = this.text.split("\n");
  }

  placeOf(line: number | undefined): Place {
    return { file: this.name, line, text: line === undefined ? undefined : this.lines[line - 1] };
  }

  /**
   * The line that a trail of keys leads to, within the statement that starts on `line`, or within the whole file.
   * Where the trail gives out, as it does when a value came from a variable, the search stops.
   */
  follow(trail: readonly string[], line?: number): Place {
    let end = line === undefined ? this.lines.length : this.statementEnd(line);
    let found = line;
    for (const key of trail.filter((step) => !/^\d*$/.test(step))) {
      const word = new RegExp(
        `(?<![A-Za-z_])${key.replace(/[^\w\s]/g, (mark) => (mark < "\x7f" ? `\\${mark}` : mark))}(?!\\w)`,
      );
      const start = (found ?? 1) - 1;
      const offset = this.lines.slice(start, end).findIndex((text) => word.test(withoutComment(text.slice(0, 2000))));
      if (offset < 0) continue;
      found = start + offset + 1;
      // The next key belongs to this one's table, and not to a neighbour's.
      if (line !== undefined && offset > 0) end = this.statementEnd(found);
    }
    return this.placeOf(found);
  }

  private statementEnd(line: number): number {
    let depth = 0;
    for (let n = line; n <= this.lines.length; n++) {
      const code = withoutComment(this.lines[n - 1].slice(0, 2000)).replace(/'[^']*'|"[^"]*"/g, "");
      depth += (code.match(/[{(]/g)?.length ?? 0) - (code.match(/[})]/g)?.length ?? 0);
      if (depth <= 0) return n;
    }
    return line;
  }
}
