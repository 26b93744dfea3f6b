import { InputError } from "../../gas/input/input-error.js";
import type { LuaHost } from "../lua/host.js";
import { SourceFile } from "../lua/source-file.js";

export interface NumberFile {
  /** The words of the last line before the numbers. */
  readonly heading: readonly string[];
  readonly rows: readonly (readonly number[])[];
  readonly refuse: (row: number, cause: string) => never;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)([ed][-+]?\d+)?$/i;

/** Rows of numbers, apart by spaces or commas. Comments start with #, and lines of words may come first. */
export function readNumberFile(host: LuaHost, name: string): NumberFile {
  const source = new SourceFile(host.resolve(name));
  host.workspace.inputs[source.name] = source.sha256;
  const [rows, lines]: [number[][], number[]] = [[], []];
  let heading: string[] = [];
  const fail = (line: number | undefined, cause: string): never => {
    throw new InputError(cause, [], source.placeOf(line));
  };
  source.text.split("\n").forEach((line, n) => {
    const isComment = /^\s*(#|--)/.test(line);
    const words = (isComment ? line.replace(/^\s*(#|--)/, "") : line.replace(/#.*/, ""))
      .split(/[\s,]+/)
      .filter(Boolean);
    if (words.length === 0) return;
    if (isComment || !NUMBER.test(words[0])) {
      if (rows.length === 0 && (heading.length < 6 || words.length >= 6)) heading = words;
      if (isComment || rows.length === 0) return;
    }
    const stray = words.find((word) => !NUMBER.test(word));
    if (stray) fail(n + 1, `'${stray}' is not a number.`);
    rows.push(words.map((word) => Number(word.replace(/d/i, "e"))));
    lines.push(n + 1);
  });
  if (rows.length === 0) fail(undefined, "this file has no rows of numbers.");
  return { heading, rows, refuse: (row, cause) => fail(lines[row], cause) };
}
