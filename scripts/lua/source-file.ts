/** An input file's text, and the search for the line that a message is about. */
import { decode, readInput } from "../../engine/files/input-file.js";
import { InputError, type Place } from "../../gas/input/input-error.js";

const withoutComment = (line: string): string => line.replace(/^((?:[^'"-]|'[^']*'|"[^"]*"|-(?!-))*)--.*/, "$1");

export class SourceFile {
  readonly name: string;
  readonly text: string;
  readonly sha256: string;
  readonly lines: readonly string[];

  constructor(readonly path: string) {
    const { name, bytes, sha256 } = readInput(path);
    [this.name, this.sha256] = [name, sha256];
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
