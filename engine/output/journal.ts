/**
 * Rows of history, added to the end of a file between the times when `history.h5` is written whole. After a line of JSON, each
 * row is its float64s and then their checksum, so that one which a kill cut short is known.
 */
import { closeSync, existsSync, fsyncSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { isTable } from "../../core/input/readers.js";
import { checkFormat, type StoredFormat } from "../../core/input/stored-format.js";
import { failureToWrite, writeAtomically } from "../../core/files/atomic-write.js";
import { withNumbers } from "./checksum.js";

const JOURNAL_FORMAT: StoredFormat = { format: "jackdaw-journal", format_version: 1 };

/** Never 0, which is what a file has where nothing was written. */
const checksumOf = (row: Float64Array): number => 1 + withNumbers(0, 0, row);

/** @param first The number of the first row in the whole history. */
export function appendRows(path: string, first: number, rows: readonly (readonly number[])[]): void {
  if (rows.length === 0) return;
  if (!existsSync(path))
    writeAtomically(path, `${JSON.stringify({ ...JOURNAL_FORMAT, first, columns: rows[0].length })}\n`);
  try {
    const descriptor = openSync(path, "a");
    try {
      writeFileSync(descriptor, Float64Array.from(rows.flatMap((row) => [...row, checksumOf(Float64Array.from(row))])));
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw failureToWrite(path, error);
  }
}

function headingOf(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** The whole rows of a journal, if there is one, and if it follows on from a history of this size. */
export function rowsAfter(path: string, first: number, columns: number): Float64Array[] {
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  const start = bytes.indexOf("\n") + 1;
  const heading = headingOf(bytes.toString("utf8", 0, start));
  if (!isTable(heading) || heading.format !== JOURNAL_FORMAT.format) return [];
  checkFormat(heading, JOURNAL_FORMAT);
  if (heading.first !== first || heading.columns !== columns) return [];
  const [rows, width] = [[] as Float64Array[], (columns + 1) * Float64Array.BYTES_PER_ELEMENT];
  for (let at = start; at + width <= bytes.length; at += width) {
    const numbers = new Float64Array(Uint8Array.from(bytes.subarray(at, at + width)).buffer);
    if (numbers[columns] !== checksumOf(numbers.subarray(0, columns))) break;
    rows.push(numbers.subarray(0, columns));
  }
  return rows;
}
