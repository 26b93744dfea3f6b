/** Reads any grid file, known by its content. */
import { isAscii } from "node:buffer";
import { constants, gunzipSync } from "node:zlib";
import { InputError } from "../../../core/input/input-error.js";
import { LIMITS, shownSize } from "../../../core/input/limits.js";
import { withPlainSpaces } from "../../../core/input/pasted.js";
import { decode, type InputFile } from "../../../core/files/input-file.js";
import { Vector3 } from "../geometry/vector3.js";
import { countOf, flat } from "../grids/indices.js";
import { StructuredGrid } from "../grids/structured-grid.js";
import { assemble } from "../grids/unstructured/assembly.js";
import type { UnstructuredGrid } from "../grids/unstructured/unstructured-grid.js";
import type { Contents, Lattice, Note } from "./contents.js";
import { readEilmer } from "./eilmer.js";
import { foreignFormat } from "./foreign-formats.js";
import { readGmsh } from "./gmsh.js";
import { readGridpro } from "./gridpro.js";
import { readPlot3D } from "./plot3d.js";
import { Scanner } from "./scanner.js";
import { readSu2 } from "./su2.js";
import { readVtk } from "./vtk.js";

interface Format {
  readonly title: string;
  /** Tested on the start of the file, in this order. */
  readonly pattern: RegExp;
  readonly comment?: string;
  readonly read: (scanner: Scanner, note: Note) => Contents;
}

export const GRID_FORMATS = {
  gmsh: { title: "Gmsh", pattern: /^\s*\$(MeshFormat|Comments)/, read: readGmsh },
  vtk: { title: "VTK", pattern: /^\s*#\s*vtk/i, read: readVtk },
  su2: { title: "SU2", pattern: /^(\s|%[^\r\n]*[\r\n])*N(DIME|ZONE|POIN|ELEM)\s*=/i, comment: "%", read: readSu2 },
  eilmer: { title: "Eilmer", pattern: /^\s*(un)?structured_grid/, read: readEilmer },
  plot3d: { title: "Plot3D", pattern: /^(\s*\d|.{0,3}\0)/s, read: readPlot3D },
  gridpro: { title: "GridPro", pattern: /^(\s*#.*[\r\n])+\s*\d+[ \t]+\d+[ \t]+\d+\s/, comment: "#", read: readGridpro },
} satisfies Record<string, Format>;

export type GridFormat = keyof typeof GRID_FORMATS;

function inflated(packed: Buffer, most: number, finishFlush?: number): Buffer {
  try {
    return gunzipSync(packed, { maxOutputLength: most, chunkSize: 2 ** 20, finishFlush });
  } catch (error) {
    throw new InputError(
      error instanceof RangeError
        ? `this gzip file unpacks to more than ${shownSize(most)}, which is the limit for one so tightly packed. If it is a grid, unpack it first.`
        : "this gzip file cannot be unpacked. It is cut short or damaged: save or copy it again.",
    );
  }
}

function unpacked(packed: Buffer): Buffer {
  const { fileBytes, textBytes, packing } = LIMITS;
  const start = packed.subarray(0, Math.floor(textBytes / packing));
  // Unpacking only the start finds a file that is compressed beyond the limit, long before unpacking all of it would.
  if (start.length < packed.length) inflated(start, textBytes, constants.Z_SYNC_FLUSH);
  return inflated(packed, Math.min(fileBytes, Math.max(textBytes, packing * packed.length)));
}

/**
 * The bytes of a file, unpacked if it is gzip. Text is converted to UTF-8, with plain spaces and no byte-order mark.
 */
function plainBytes(given: Buffer): Buffer {
  const bytes = given[0] === 0x1f && given[1] === 0x8b ? unpacked(given) : given;
  const start = bytes.toString("latin1", 0, 1000);
  // A binary file may start with a zero byte too, but not with four letters of UTF-16.
  const isWide = /^(\xff\xfe|\xfe\xff|([\t-~]\0){4}|(\0[\t-~]){4})/.test(start);
  const isTidy = !isWide && (isAscii(bytes) || bytes.includes(0) || /^BINARY\s/im.test(start));
  if (!isTidy && bytes.length <= LIMITS.textBytes) return Buffer.from(withPlainSpaces(decode(bytes)));
  if (isWide)
    throw new InputError(`the limit for a grid in UTF-16 is ${shownSize(LIMITS.textBytes)}. Save it as UTF-8.`);
  return bytes.subarray(start.startsWith("\xef\xbb\xbf") ? 3 : 0);
}

const gridOf = ({ size, coordinates }: Lattice): StructuredGrid =>
  StructuredGrid.of(size, (vertex) => Vector3.at(coordinates, flat(vertex, size)));

/** The total length of the grid lines. */
function lengthOf(lattices: readonly Lattice[]): number {
  let length = 0;
  for (const { size, coordinates } of lattices)
    for (const [axis, stride] of [1, size[0], size[0] * size[1]].entries())
      for (let n = stride; n < countOf(size); n++)
        if (Math.floor(n / stride) % size[axis] > 0)
          length += Vector3.at(coordinates, n).distanceTo(Vector3.at(coordinates, n - stride));
  return length;
}

/**
 * Three formats can look alike, as rows of three numbers with the sizes first. Plot3D lists every x first; Eilmer's
 * plain text lists vertices with i changing fastest, and GridPro with k. Read in the wrong order, a grid zigzags, so
 * the reading with the shortest grid lines is taken. Equal sizes give a tie, which the file's name or the handedness
 * settles.
 */
function formatOfRows(name: string, bytes: Buffer): GridFormat {
  if (!/^(\s*(\S+[ \t]+){2}\S+[ \t]*(#.*)?[\r\n]){5}/.test(bytes.toString("latin1", 0, 2000))) return "plot3d";
  const readings = (["plot3d", "eilmer", "gridpro"] as const).flatMap((format) => {
    const { read, comment }: Format = GRID_FORMATS[format];
    try {
      const scanner = new Scanner("", bytes, comment);
      const lattices = read(scanner, () => undefined) as Lattice[];
      const isLikely = /\.grd(\.gz)?$/i.test(name) ? format === "gridpro" : gridOf(lattices[0]).handedness > 0;
      return scanner.ended ? { format, length: lengthOf(lattices) * (isLikely ? 1 : 1 + 1e-6) } : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return readings.sort((a, b) => a.length - b.length).at(0)?.format ?? "plot3d";
}

function formatOf(name: string, bytes: Buffer, expected?: GridFormat): GridFormat {
  const start = bytes.toString("latin1", 0, 2 ** 14);
  if (start.trim() === "") throw new InputError("this file is empty. Save the mesh again.");
  const found = (Object.keys(GRID_FORMATS) as GridFormat[]).find((one) => GRID_FORMATS[one].pattern.test(start));
  if (found === "plot3d" && (expected === "eilmer" || expected === "gridpro")) return expected;
  if (found === "plot3d" && !expected) return formatOfRows(name, bytes);
  if (found) return found;
  throw new InputError(
    "this is no grid file that Jackdaw knows. It reads Gmsh's MSH 2.2 and 4.1, SU2, Plot3D, GridPro, legacy VTK and Eilmer's own.",
  );
}

/** A file that has no mark of a known format may turn out to be in a foreign one. */
function contentsOf(name: string, bytes: Buffer, note: Note, expected?: GridFormat): [GridFormat, Contents] {
  let format: GridFormat | undefined;
  try {
    format = formatOf(name, bytes, expected);
    const { read, comment }: Format = GRID_FORMATS[format];
    return [format, read(new Scanner(name, bytes, comment), note)];
  } catch (error) {
    const isUnmarked =
      error instanceof InputError && [undefined, "plot3d", "gridpro"].includes(format) && bytes.length > 0;
    const foreign = isUnmarked && foreignFormat(name, bytes.toString("latin1", 0, 2 ** 14));
    throw foreign ? new InputError(foreign) : error;
  }
}

export interface GridFile {
  readonly format: GridFormat;
  /** A file holds one unstructured grid, or one or more structured ones. */
  readonly mesh?: UnstructuredGrid;
  readonly blocks: readonly { readonly grid: StructuredGrid; readonly tags: Lattice["tags"] }[];
}

/** @param scale Turns the file's lengths into metres. */
export function readGridFile(
  { name, bytes: given }: InputFile,
  note: Note,
  scale = 1,
  expected?: GridFormat,
): GridFile {
  try {
    const [format, contents] = contentsOf(name, plainBytes(given), note, expected);
    for (const { coordinates } of [contents].flat())
      if (scale !== 1) coordinates.forEach((x, n) => (coordinates[n] = scale * x));
    if ("cells" in contents) return { format, mesh: assemble(contents, note), blocks: [] };
    const blocks = contents.map((lattice) => ({ grid: gridOf(lattice), tags: lattice.tags }));
    return { format, blocks };
  } catch (error) {
    throw error instanceof InputError && !error.place ? new InputError(error.reason, [], { file: name }) : error;
  }
}

/** The bytes of a text file, which may be longer than one string can be. */
export function bytesOfLines(lines: Iterable<string>): Buffer {
  const [parts, batch]: [Buffer[], string[]] = [[], []];
  const flush = (): number =>
    parts.push(
      Buffer.from(
        batch
          .splice(0)
          .map((line) => `${line}\n`)
          .join(""),
      ),
    );
  for (const line of lines) if (batch.push(line) === 4096) flush();
  flush();
  return Buffer.concat(parts);
}
