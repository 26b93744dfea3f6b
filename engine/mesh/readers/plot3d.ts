/**
 * Plot3D grids. Nothing in such a file says whether it has many blocks, three dimensions, blanking, or which precision
 * and byte order, so each form is tried until one accounts for the file's whole length.
 */
import { InputError } from "../../../core/input/input-error.js";
import { counted, LIMITS } from "../../../core/input/limits.js";
import { countOf, type Index } from "../grids/indices.js";
import { layFlat } from "../grids/plane.js";
import type { StructuredGrid } from "../grids/structured-grid.js";
import type { Lattice, Note } from "./contents.js";
import type { Scanner } from "./scanner.js";

interface Form {
  readonly isMultiple: boolean;
  readonly dimensions: number;
  readonly isBlanked: boolean;
}

const FORMS: readonly Form[] = [true, false].flatMap((isMultiple) =>
  [false, true].flatMap((isBlanked) => [3, 2].map((dimensions) => ({ isMultiple, dimensions, isBlanked }))),
);

/** A file's numbers in one encoding. Lengths and offsets count bytes in a binary file, and numbers in a text file. */
interface Encoding {
  readonly length: number;
  readonly integerWidth: number;
  readonly floatWidth: number;
  /** Fortran puts a record's length before and after it. */
  readonly markerWidth: number;
  integer(at: number): number;
  float(at: number): number;
}

/** As many as a file of the largest size could hold at four bytes each. */
const MOST_NUMBERS = 2 ** 29;
/** After this many numbers, every block's sizes have been read, so the file's length can be checked against them. */
const PAST_SIZES = 12 * LIMITS.blocks;

function textEncoding(scanner: Scanner): Encoding {
  const most = Math.min(Math.max(2 ** 24, 8 * scanner.bytes.length), MOST_NUMBERS);
  let [numbers, length] = [new Float64Array(1024), 0];
  const at = (n: number): number => (n < length ? numbers[n] : NaN);
  const soFar = (): Encoding => ({ length, integerWidth: 1, floatWidth: 1, markerWidth: 0, integer: at, float: at });
  scanner.within = "its numbers";
  while (!scanner.ended) {
    // Fortran writes 3*0.5 for 0.5 0.5 0.5.
    const [, times = "1", word] = /^(?:(\d+)\*)?(.*)$/s.exec(scanner.word()) ?? [];
    const [value, end] = [scanner.numberIn(word), length + Number(times)];
    if (length < 2 && !(Number.isInteger(value) && value > 0))
      scanner.fail(`a Plot3D file starts with its sizes, and ${value} is none. Check that this is a grid.`);
    if (end > most)
      scanner.fail(`this makes ${counted(end)} numbers, and the limit for a file of this size is ${counted(most)}.`);
    if (end > numbers.length) {
      if (length > PAST_SIZES && FORMS.every((form) => (layoutOf(soFar(), form)?.length ?? 0) < length))
        scanner.fail(
          `this Plot3D file has over ${counted(length)} numbers, more than its sizes account for. Check them.`,
        );
      const earlier = numbers;
      (numbers = new Float64Array(Math.min(2 * end, most))).set(earlier);
    }
    while (length < end) numbers[length++] = value;
  }
  return soFar();
}

function binaryEncodings({ bytes }: Scanner): Encoding[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return [4, 0].flatMap((markerWidth) =>
    [true, false].flatMap((little) =>
      [8, 4].map((floatWidth) => ({
        ...{ length: bytes.length, integerWidth: 4, floatWidth, markerWidth },
        integer: (at: number) => (at + 4 <= bytes.length ? view.getInt32(at, little) : NaN),
        float: (at: number) => (floatWidth === 8 ? view.getFloat64(at, little) : view.getFloat32(at, little)),
      })),
    ),
  );
}

/** Each block's size and the place of its first coordinate, and the whole length, if the file has this form. */
function layoutOf(
  file: Encoding,
  { isMultiple, dimensions, isBlanked }: Form,
): { blocks: { size: Index; at: number }[]; length: number } | undefined {
  const { integerWidth, floatWidth, markerWidth } = file;
  const count = isMultiple ? file.integer(markerWidth) : 1;
  if (!(Number.isInteger(count) && count > 0 && count <= LIMITS.blocks && count * 4 * dimensions < file.length))
    return undefined;
  if (markerWidth > 0 && file.integer(0) !== integerWidth * (isMultiple ? 1 : dimensions)) return undefined;
  const first = markerWidth + (isMultiple ? integerWidth + 2 * markerWidth : 0);
  const sizes = Array.from({ length: count }, (_, block): Index => {
    const along = (axis: number): number => file.integer(first + (block * dimensions + axis) * integerWidth);
    return [along(0), along(1), dimensions === 3 ? along(2) : 1];
  });
  if (!sizes.every((size) => size.every((n) => Number.isInteger(n) && n > 0))) return undefined;
  const lengths = sizes.map(
    (size) => countOf(size) * (dimensions * floatWidth + (isBlanked ? integerWidth : 0)) + 2 * markerWidth,
  );
  let at = first + count * dimensions * integerWidth + markerWidth;
  const blocks = sizes.map((size, block) => ({ size, at: (at += lengths[block]) - lengths[block] + markerWidth }));
  return { blocks, length: at };
}

/** A surface grid may have its single layer along i or j, and lie in the x–z plane; it is still a 2D grid. */
function inPlane({ size, coordinates }: Lattice, note: Note): Lattice {
  const [ni, nj, ...rest] = size.filter((count) => count > 1);
  if (rest.length > 0) return { size, coordinates };
  if (nj === undefined) throw new InputError(`a block of ${size.join(" by ")} vertices has no cells.`);
  // A deck may want a grid in the y–z plane where it is, as a face of a volume.
  if (coordinates.some((x, n) => n % 3 === 0 && x !== coordinates[0])) layFlat(coordinates, note);
  return { size: [ni, nj, 1], coordinates };
}

export function readPlot3D(scanner: Scanner, note: Note): Lattice[] {
  const isBinary = scanner.bytes.subarray(0, 16).includes(0);
  const encodings = isBinary ? binaryEncodings(scanner) : [textEncoding(scanner)];
  for (const file of encodings) {
    for (const form of FORMS) {
      const layout = layoutOf(file, form);
      if (layout?.length !== file.length) continue;
      return layout.blocks.map(({ size, at }, block) => {
        const [count, { dimensions, isBlanked }] = [countOf(size), form];
        const place = (axis: number, n: number): number => at + (axis * count + n) * file.floatWidth;
        const coordinates = new Float64Array(3 * count).map((_, n) =>
          n % 3 < dimensions ? file.float(place(n % 3, Math.floor(n / 3))) : 0,
        );
        const isHole = (_: unknown, n: number): boolean =>
          file.integer(place(dimensions, 0) + n * file.integerWidth) === 0;
        if (isBlanked && Array.from({ length: count }).some(isHole))
          note(`block ${block + 1} has blanked vertices, which are read as any other.`);
        return inPlane({ size, coordinates }, note);
      });
    }
  }
  throw new InputError(
    isBinary
      ? "this is no grid file that Jackdaw knows, or else it is a binary Plot3D file that is cut short. docs/meshes.md lists the formats."
      : `the sizes at the start of this Plot3D file do not account for the ${counted(encodings[0].length)} numbers in it. It is cut short, or a size is wrong, or it has more than ${counted(LIMITS.blocks)} blocks.`,
  );
}

export function* plot3dLines(grids: readonly StructuredGrid[], dimensions: number): Iterable<string> {
  yield* [String(grids.length), ...grids.map(({ size }) => size.slice(0, dimensions).join(" "))];
  for (const { coordinates } of grids)
    for (let axis = 0; axis < dimensions; axis++)
      for (let n = axis; n < coordinates.length; n += 3) yield String(coordinates[n]);
}
