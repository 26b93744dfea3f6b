/** VTK's legacy format. */
import type { Grid } from "../grids/grid.js";
import { countOf } from "../grids/indices.js";
import { StructuredGrid } from "../grids/structured-grid.js";
import { cornersOf } from "../grids/unstructured/elements.js";
import { vtkElements } from "../grids/unstructured/rebuilding.js";
import { latticeSize, type Lattice } from "./contents.js";
import type { Scanner } from "./scanner.js";

/** The encoding follows the version, and a title that may be empty. */
function encodingIn(scanner: Scanner): string {
  for (let line = 0; line < 3; line++) {
    if (scanner.ended) scanner.cutShort();
    const text = scanner.restOfLine().toUpperCase();
    const end = scanner.at;
    const isTitle = line === 1 && scanner.word().toUpperCase() !== "DATASET";
    scanner.at = end;
    if (!isTitle && (text === "ASCII" || text === "BINARY")) return text;
  }
  return scanner.fail("ASCII or BINARY should come here, after the title. Save the file again.");
}

/** Reads a structured grid, as text or binary. Any data on it are passed over. */
export function readVtk(scanner: Scanner): Lattice[] {
  const isBinary = encodingIn(scanner) === "BINARY";
  scanner.expect("DATASET");
  const kind = scanner.word().toUpperCase();
  if (kind !== "STRUCTURED_GRID")
    scanner.fail(
      `only a STRUCTURED_GRID is read from VTK's format, and not ${kind}, since it names no boundaries. Save the mesh for Gmsh or SU2, or open it in Gmsh and name them there.`,
    );
  const start = scanner.at;
  // Field data may come first.
  if (scanner.word().toUpperCase() === "FIELD")
    scanner.at = Math.max(scanner.bytes.indexOf("DIMENSIONS", start), start);
  else scanner.at = start;
  scanner.expect("DIMENSIONS");
  const size = latticeSize(scanner, () => scanner.integer());
  scanner.expect("POINTS");
  const [count, type] = [scanner.integer(), scanner.word().toLowerCase()];
  if (count !== countOf(size))
    scanner.fail(`a grid of ${size.join(" by ")} vertices needs ${countOf(size)} points, not ${count}.`);
  scanner.within = "its points";
  if (isBinary) {
    if (type !== "float" && type !== "double") scanner.fail(`binary points must be float or double, not ${type}.`);
    scanner.skipLine();
    scanner.binary = { littleEndian: false };
  }
  return [{ size, coordinates: scanner.points(count, type === "float" ? 4 : 8) }];
}

export function* pointLines(coordinates: Float64Array): Iterable<string> {
  for (let n = 0; n < coordinates.length; n += 3) yield coordinates.subarray(n, n + 3).join(" ");
}

export function* vtkLines(grid: Grid): Iterable<string> {
  yield* ["# vtk DataFile Version 2.0", "grid", "ASCII", ""];
  yield* grid instanceof StructuredGrid
    ? ["DATASET STRUCTURED_GRID", `DIMENSIONS ${grid.size.join(" ")}`]
    : ["DATASET UNSTRUCTURED_GRID"];
  yield `POINTS ${grid.coordinates.length / 3} double`;
  yield* pointLines(grid.coordinates);
  if (grid instanceof StructuredGrid) return;
  const elements = vtkElements(grid);
  const { types, corners, starts } = elements;
  yield `CELLS ${types.length} ${types.length + corners.length}`;
  for (let n = 0; n < types.length; n++) yield `${starts[n + 1] - starts[n]} ${cornersOf(elements, n).join(" ")}`;
  yield `CELL_TYPES ${types.length}`;
  for (const type of types) yield String(type);
}
