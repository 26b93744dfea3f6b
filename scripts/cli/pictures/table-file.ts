/** A table of numbers in a text file, with the names and units of its columns. */
import { InputError } from "../../../gas/input/input-error.js";
import { SourceFile } from "../../lua/source-file.js";

export interface Column {
  /** As its heading has it, without a number in front. */
  readonly heading: string;
  readonly name: string;
  readonly units?: string;
  /** A gap in the table is not a number. */
  readonly values: readonly number[];
}

export interface Table {
  readonly file: string;
  readonly columns: readonly Column[];
  /** The lines of words above the numbers, other than the heading. */
  readonly comments: readonly string[];
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)([ed][-+]?\d+)?$/i;
const GAP = /^([-+]?(nan|inf(inity)?)|-|nil|)$/i;
const COMMENT = /^\s*(#+|%|--(?=\s|$))/;

const unquoted = (word: string): string =>
  word
    .trim()
    .replace(/^"(.*)"$/, "$1")
    .replaceAll('""', '"');
const splitAt = (line: string, marks: string): string[] =>
  line
    .trim()
    .split(new RegExp(`(?:${marks})(?=(?:[^"]*"[^"]*")*[^"]*$)`))
    .map(unquoted);

/** Where semicolons part the columns, a comma is a decimal point. */
function cellsOf(line: string): string[] {
  if (line.includes(";")) return line.split(";").map((cell) => unquoted(cell).replace(",", "."));
  return (line.includes(",") ? line.split(",") : line.trim().split(/\s+/)).map(unquoted);
}

/** The first way of parting a line that gives each column a name. */
function headingsIn(line: string, count: number): string[] | undefined {
  const ways = [";", ",", "\\t+", "\\s+(?=\\d+:)", "\\s{2,}", "\\s+(?![\\s(\\[])"].map((marks) => splitAt(line, marks));
  return ways.find((words) => words.length === count)?.map((word) => word.replace(/^\d+:\s*/, ""));
}

/** Units are written `T(K)`, `T [K]` or `T/K`. The bracket of `massf_C(gr)` is part of a name. */
function named(heading: string): Pick<Column, "name" | "units"> {
  const parts = /^(mass|mole)f/.test(heading)
    ? null
    : (/^([^/]+?)\s*[([](.+)[)\]]$/.exec(heading) ?? /^([^/]+?)\s*\/\s*(.+)$/.exec(heading));
  return parts ? { name: parts[1], units: parts[2].replace(/^u(?=[sm]$)/, "µ") } : { name: heading };
}

export function readTable(path: string): Table {
  const source = new SourceFile(path);
  const fail = (line: number | undefined, cause: string): never => {
    throw new InputError(cause, [], source.placeOf(line));
  };
  const [above, rows]: [string[], number[][]] = [[], []];
  source.lines.forEach((line, n) => {
    if (/^[\s,;]*$/.test(line) || (rows.length > 0 && COMMENT.test(line))) return;
    const cells = cellsOf(line.replace(/#.*/, ""));
    const stray = cells.find((cell) => !NUMBER.test(cell) && !GAP.test(cell));
    if (rows.length === 0 && (COMMENT.test(line) || (stray !== undefined && !NUMBER.test(cells[0]))))
      return void above.push(line.replace(COMMENT, "").trim());
    // A heading that comes again starts another curve, as in a report on several snapshots.
    if (stray !== undefined && above.includes(line.trim())) return void rows.push(rows[0].map(() => NaN));
    if (stray !== undefined)
      fail(n + 1, `'${stray.slice(0, 40)}' is not a number. Correct it, or start the line with #.`);
    if (rows.length > 0 && cells.length !== rows[0].length)
      fail(
        n + 1,
        `this row has ${cells.length} columns, and the first has ${rows[0].length}. Write nan for a missing value.`,
      );
    rows.push(cells.map((cell) => (GAP.test(cell) ? NaN : Number(cell.replace(/d/i, "e")))));
  });
  if (rows.length === 0) fail(undefined, "this file has no rows of numbers. Name a table, or a folder of results.");
  const count = rows[0].length;
  if (count < 2) fail(undefined, "this table has one column, and a plot needs two.");
  const at = above.findLastIndex((line) => headingsIn(line, count));
  const headings = headingsIn(above[at] ?? "", count) ?? [];
  const columns = rows[0].map((_, c) => {
    const heading = headings[c] || `column ${c + 1}`;
    return { heading, ...named(heading), values: rows.map((row) => row[c]) };
  });
  return { file: source.name, columns, comments: above.filter((line, n) => line && n !== at) };
}
