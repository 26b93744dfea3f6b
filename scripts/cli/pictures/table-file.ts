/** A table of numbers in a text file, with the names and units of its columns. */
import { numberFileOf } from "../../bindings/number-file.js";
import { SourceFile } from "../../lua/source-file.js";
import { isUnit } from "./units.js";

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

/** Splits a line at the first kind of separator that gives one name for each column. */
function headingsIn(line: string, count: number): string[] | undefined {
  const plain = line.replace(/[（）［］]/g, (bracket) => bracket.normalize("NFKC"));
  const ways = [";", ",", "\\t+", "\\s+(?=\\d+:)", "\\s{2,}", "\\s+(?![\\s(\\[])"].map((marks) =>
    splitAt(plain, marks),
  );
  return ways.find((words) => words.length === count)?.map((word) => word.replace(/^\d+:\s*/, ""));
}

/** Units are written `T(K)`, `T [K]` or `T/K`. The bracket of `massf_C(gr)` is part of a name. */
function named(given: string): Pick<Column, "name" | "units"> {
  const heading = given.replace(/\+\/?-/, "±");
  const parts = /^(mass|mole)f/.test(heading)
    ? null
    : (/^([^/]+?)\s*[([](.+)[)\]]$/.exec(heading) ?? /^([^/]+?)\s*\/\s*(.+)$/.exec(heading));
  return parts ? { name: parts[1], units: parts[2].replace(/^u(?=[sm]$)/, "µ") } : { name: heading };
}

const BRACKETED = /^[([](.*)[)\]]$/;
/** A line of units has each in brackets, or a dash for a column that has none. */
const areUnits = (words: readonly string[]): boolean =>
  words.includes("-") || words.every((word) => word === "" || BRACKETED.test(word));

export function readTable(path: string): Table {
  const source = new SourceFile(path);
  const { above, rows, headings: ways, refuse } = numberFileOf(source, { gaps: true });
  const count = rows[0].length;
  const odd = rows.findIndex((row) => row.length !== count);
  if (odd >= 0)
    refuse(odd, `this row has ${rows[odd].length} columns, and the first has ${count}. Write nan for a missing value.`);
  if (count < 2) refuse(0, "this table has one column, and a plot needs two.");
  const split = above.map((line) => headingsIn(line, count));
  // Bare units, such as s and K, could be names, and so count only below a heading.
  const at = split.findLastIndex((words, n) => words && !areUnits(words) && !(split[n - 1] && words.every(isUnit)));
  const headings = split[at] ?? ways.findLast((way) => way.length === count) ?? [];
  const units = split[at + 1]?.map((word) => word.replace(BRACKETED, "$1").replace(/^-$/, ""));
  const columns = rows[0].map((_, c) => {
    const heading = headings[c] || `column ${c + 1}`;
    return {
      heading,
      units: units?.[c] || undefined,
      ...named(heading),
      values: rows.map((row) => row[c]),
    };
  });
  return { file: source.name, columns, comments: above.filter((_, n) => n !== at) };
}
