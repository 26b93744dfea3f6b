/** An input file's text, and the search for the line that a message is about. */
import { decode, readInput } from "../../core/files/input-file.js";
import { InputError, type Place } from "../../core/input/input-error.js";
import { counted, LIMITS } from "../../core/input/limits.js";

const withoutComment = (line: string): string => line.replace(/^((?:[^'"-]|'[^']*'|"[^"]*"|-(?!-))*)--.*/, "$1");

/** The lines of a text, without the Ctrl-Z that some editors end it with, or the fence of a Markdown page around it. */
function tidyLines(text: string): string[] {
  const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n", LIMITS.textLines + 1);
  const isWritten = (line: string): boolean => line.trim() !== "";
  const [first, last] = [lines.findIndex(isWritten), lines.findLastIndex(isWritten)];
  if (last < 0) return lines;
  lines[last] = lines[last].replace(/\cZ\s*$/, "");
  if (/^```\w*\s*$/.test(lines[first]) && lines[last].trim() === "```") lines[first] = lines[last] = "";
  return lines;
}

export class SourceFile {
  readonly name: string;
  readonly text: string;
  readonly sha256: string;
  readonly lines: readonly string[];

  constructor(readonly path: string) {
    const { name, bytes, sha256 } = readInput(path, LIMITS.textBytes);
    [this.name, this.sha256] = [name, sha256];
    const refuse = (cause: string): never => {
      throw new InputError(cause, [], { file: name });
    };
    const saved = decode(bytes);
    if (saved.includes("\0")) refuse("this is not a text file. Check its name, or save it as plain text.");
    this.lines = tidyLines(saved);
    if (this.lines.length > LIMITS.textLines)
      refuse(`this file has more than the limit of ${counted(LIMITS.textLines)} lines. Check its name.`);
    this.text = this.lines.join("\n");
  }

  /** Whether a pattern occurs outside its comments. */
  hasCode(pattern: RegExp): boolean {
    return this.lines.some((line) => pattern.test(line) && pattern.test(withoutComment(line.slice(0, 2000))));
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
    for (const key of trail.filter((step) => step.length <= LIMITS.characters && !/^\d*$/.test(step))) {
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
