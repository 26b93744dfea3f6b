/** Tables of numbers, as programs, spreadsheets and people write them. */
import { InputError } from "../../core/input/input-error.js";
import { DASHES, withPlainSpaces } from "../../core/input/pasted.js";
import type { LuaHost } from "../lua/host.js";
import { SourceFile } from "../lua/source-file.js";

export interface NumberFile {
  /** The words of each line before the numbers, in each way that it can be split. */
  readonly headings: readonly (readonly string[])[];
  /** Those lines whole, without the marks of comments. */
  readonly above: readonly string[];
  readonly rows: readonly (readonly number[])[];
  readonly refuse: (row: number, cause: string) => never;
}

const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)([ed][-+]?\d+)?$/i;
const PASTED_NUMBER = new RegExp(`^[-+.\\d]*[eEdD]?[${DASHES}][\\d.]`);
const THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}$/;
/** A spreadsheet's #N/A or #DIV/0! starts no comment. */
const HASH = /#(?!N\/A|[A-Z/0]+[!?])/;
const COMMENT = new RegExp(`^\\s*(${HASH.source}#*|--|%)`);
const WORDS = /^(?!nan|inf|nil$|n\/a$)\p{L}/iu;
const GAP = /^([-+]?(nan|inf(inity)?)|-|nil|#?N\/A|)$/i;

const SPACED = /"[^"]*"|\S+/g;

const unquoted = (cell: string): string => cell.trim().replace(/^"(.*)"$/, (_, inside: string) => inside.trim());

/**
 * A row's cells are apart by semicolons, or else by commas, unless spaces alone stand between some numbers.
 * Empty ones at its end are dropped, beyond the first `width`.
 */
function cellsOf(line: string, width = 0): string[] {
  const bare = line.replace(/"[^"]*"/g, '""').trim();
  const mark = bare.includes(";") ? ";" : bare.includes(",") && !/[\d."]\s+[-+.\d"]/.test(bare) ? "," : undefined;
  if (!mark) return wordsOf(line, SPACED).flatMap((word) => word.replace(/^,|,$/g, "") || []);
  const cells = wordsOf(line, new RegExp(`(?<=^|${mark})(\\s*"[^"]*"\\s*|[^${mark}]*)`, "g"));
  const filled = cells.findLastIndex(Boolean) + 1;
  return cells.slice(0, filled && Math.max(filled, width));
}

const wordsOf = (line: string, word = /"[^"]*"|[^\s,;]+/g): string[] => (line.match(word) ?? []).map(unquoted);

class Table {
  headings: string[][] = [];
  readonly above: string[] = [];
  readonly rows: number[][] = [];
  readonly lines: number[] = [];
  /** The last line of words, which may be a first row that is damaged. */
  private before?: { cells: string[]; line: number };
  /** The first cell of each named column that holds words, which is left out. */
  private readonly notes = new Map<number, string>();
  /** The first numbers with a point and with a comma, and whether any comma can only be a decimal one. */
  private point?: string;
  private comma?: { cell: string; line: number };
  private isDecimal = false;

  constructor(
    private readonly source: SourceFile,
    private readonly hasGaps: boolean,
  ) {
    source.lines.forEach((text, n) => this.add(withPlainSpaces(text), n + 1));
    if (this.rows.length === 0)
      this.fail(undefined, "this file has no rows of numbers. Check its name, and that its rows hold plain numbers.");
    if (this.comma && (this.point ?? !this.isDecimal))
      this.fail(
        this.comma.line,
        `the comma in '${this.comma.cell}' could mark decimals, thousands or a new column. Write numbers as 1234.5, and part them all in one way.`,
      );
  }

  fail(line: number | undefined, cause: string): never {
    throw new InputError(cause, [], this.source.placeOf(line));
  }

  private add(text: string, line: number): void {
    const isComment = COMMENT.test(text);
    const width = this.hasGaps ? (this.rows[0] ?? this.before?.cells)?.length : 0;
    const cells = isComment ? [] : cellsOf(text.split(HASH, 1)[0], width);
    const first = cells.find((cell) => !(this.hasGaps && GAP.test(cell))) ?? "";
    if (this.rows.length === 0 && !NUMBER.test(first) && !PASTED_NUMBER.test(first)) {
      const words = text.replace(COMMENT, "").trim();
      if (words === "") return;
      this.above.push(words);
      this.headings.push(wordsOf(words, SPACED), wordsOf(words), cellsOf(words));
      if (cells.length > 0) this.before = { cells: cellsOf(text.split(HASH, 1)[0]), line };
    } else if (this.hasGaps && this.above.includes(text.trim())) {
      // A heading that comes again starts another curve, as in a report on several snapshots.
      this.rows.push(this.rows[0].map(() => NaN));
      this.lines.push(line);
    } else if (cells.length > 0) {
      if (this.rows.length === 0) this.start(cells);
      // A number below a word shows that the word is a fault, and no remark.
      const fault = cells.findIndex((cell, column) => this.notes.has(column) && NUMBER.test(cell));
      if (fault >= 0) this.numberIn(this.notes.get(fault) ?? "", this.lines[0]);
      this.rows.push(this.withoutNotes(cells).map((cell) => this.numberIn(cell, line)));
      this.lines.push(line);
    }
  }

  private start(cells: readonly string[]): void {
    this.checkBefore(cells.length);
    if (this.before?.cells.length !== cells.length) return;
    for (const [column, cell] of cells.entries()) if (WORDS.test(cell)) this.notes.set(column, cell);
    if (this.notes.size > 0) this.headings = [this.withoutNotes(this.before.cells)];
  }

  private withoutNotes(cells: string[]): string[] {
    return this.notes.size > 0 ? cells.filter((_, column) => !this.notes.has(column)) : cells;
  }

  /** A line that ends with all but one of a row's numbers is no heading. */
  private checkBefore(width: number): void {
    const { cells = [], line } = this.before ?? {};
    const [count, rest] = [cells.length, cells.slice(1 - width)];
    if (width > 1 && count >= width && count <= width + 1 && rest.every((cell) => NUMBER.test(cell)))
      this.fail(
        line,
        `${cells[0] ? `'${cells[0]}'` : "the empty first cell"} is not a number. Correct it, or if this line is a title, start it with #.`,
      );
  }

  private numberIn(cell: string, line: number): number {
    if (this.hasGaps && GAP.test(cell)) return NaN;
    const value = NUMBER.test(cell) ? Number(cell.replace(",", ".").replace(/d/i, "e")) : NaN;
    if (!Number.isFinite(value))
      this.fail(
        line,
        cell === ""
          ? "a cell of this row is empty. Give its number."
          : `'${cell}' is not a number. Write it as -1234.5 or 1.2e-3.`,
      );
    if (cell.includes(".")) this.point ??= cell;
    if (cell.includes(",")) {
      this.comma ??= { cell, line };
      this.isDecimal ||= !THOUSANDS.test(cell);
    }
    return value;
  }
}

/** Rows of numbers. Comments start with #, and lines of words may come first. With `gaps`, a missing value is NaN. */
export function numberFileOf(source: SourceFile, { gaps = false } = {}): NumberFile {
  const table = new Table(source, gaps);
  const { headings, above, rows } = table;
  return { headings, above, rows, refuse: (row, cause) => table.fail(table.lines[row], cause) };
}

export function readNumberFile(host: LuaHost, name: string): NumberFile {
  const source = new SourceFile(host.resolve(name));
  host.workspace.inputs[source.name] = source.sha256;
  return numberFileOf(source);
}
