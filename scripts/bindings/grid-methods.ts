/** The methods that grids of both kinds have. */
import { gzipSync } from "node:zlib";
import { writeAtomically } from "../../core/files/atomic-write.js";
import { InputError } from "../../core/input/input-error.js";
import { anyTable, converted, integerFrom, listOf, number, optional, text } from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { cellShape } from "../../engine/mesh/grids/cell-geometry.js";
import type { Grid } from "../../engine/mesh/grids/grid.js";
import { contains, countOf, flat, indexFrom, ORIGIN, unflat, type Index } from "../../engine/mesh/grids/indices.js";
import type { CellShape } from "../../engine/mesh/grids/polygons.js";
import { StructuredGrid } from "../../engine/mesh/grids/structured-grid.js";
import { eilmerBytes, eilmerLines } from "../../engine/mesh/readers/eilmer.js";
import { bytesOfLines } from "../../engine/mesh/readers/grid-files.js";
import { vtkLines } from "../../engine/mesh/readers/vtk.js";
import { NOTHING, Results, type Call } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import type { Handle } from "./grid-handle.js";
import { point } from "./vectors.js";

/** An unstructured grid's vertices stand in one row. */
export function checkedVertex(grid: Grid, index: Index): Vector3 {
  const size: Index = grid instanceof StructuredGrid ? grid.size : [grid.coordinates.length / 3, 1, 1];
  if (contains({ from: ORIGIN, size }, index)) return Vector3.at(grid.coordinates, flat(index, size));
  throw new InputError(`the grid has no vertex (${index.join(", ")}): it has ${size.join(" by ")}, counted from 0.`);
}

export function cellNumber(grid: Grid, call: Call): number {
  const [n, cells] = [call.read(2, integerFrom(0), "cell"), countOf(grid.cells)];
  if (n >= cells) throw new InputError(`the grid has no cell ${n}: it has ${cells}, counted from 0.`);
  return n;
}

const numberedCell = (grid: Grid, call: Call): CellShape => cellShape(grid, unflat(cellNumber(grid, call), grid.cells));

/** Gives the cell's number and its distance. */
function nearestCell(grid: Grid, call: Call): Results {
  const target = call.read(2, point);
  const distances = Array.from({ length: countOf(grid.cells) }, (_, n) =>
    cellShape(grid, unflat(n, grid.cells)).centre.distanceTo(target),
  );
  const least = distances.reduce((a, b) => Math.min(a, b));
  return new Results(BigInt(distances.indexOf(least)), least);
}

export const rotation = converted(anyTable, (table, site) => {
  const about = (centre: Vector3, axis: Vector3, angle: number) => (p: Vector3) =>
    centre.plus(p.minus(centre).rotated(axis, angle));
  const rotation_centre = optional(point, new Vector3());
  if (!("q" in table)) {
    const input = record({ rotation_angle: number, rotation_axis: point, rotation_centre }).read(table, site);
    return about(input.rotation_centre, input.rotation_axis.unit(), input.rotation_angle);
  }
  const input = record({ q: listOf(number, 4, 4), rotation_centre }).read(table, site);
  const axis = new Vector3(...input.q.slice(1));
  return about(input.rotation_centre, axis.abs() > 0 ? axis.unit() : axis, 2 * Math.atan2(axis.abs(), input.q[0]));
});

type Method<H> = (self: H, call: Call) => unknown;

/** Writes the file that the call's argument `n` names. */
export function writeNamed(host: LuaHost, call: Call, n: number, content: () => Uint8Array): Results {
  const path = host.resolve(call.read(n, text, "file name"));
  host.workspace.once(() => writeAtomically(path, content()));
  return NOTHING;
}

/** Methods that are refused by name, given what each is for. */
export function refusals(lacking: Readonly<Record<string, string>>): Record<string, () => never> {
  const refusal = (name: string, feature: string) => (): never => {
    throw new InputError(`${name} is not supported: Jackdaw lacks ${feature}.`);
  };
  return Object.fromEntries(Object.entries(lacking).map(([name, feature]) => [name, refusal(name, feature)]));
}

export function gridMethods(host: LuaHost): Record<string, Method<Handle>> {
  const writing =
    (content: (self: Handle) => Uint8Array): Method<Handle> =>
    (self, call) =>
      writeNamed(host, call, 2, () => content(self));
  return {
    get_vtx: ({ grid }, call) =>
      checkedVertex(
        grid,
        indexFrom((axis) => call.read(axis + 2, optional(integerFrom(0), 0), "index")),
      ),
    get_dimensions: ({ grid }) => BigInt(grid.dimensions),
    get_ncells: ({ grid }) => BigInt(countOf(grid.cells)),
    get_type: ({ grid }) => (grid instanceof StructuredGrid ? "structured_grid" : "unstructured_grid"),
    cellVolume: ({ grid }, call) => numberedCell(grid, call).size,
    cellCentroid: ({ grid }, call) => numberedCell(grid, call).centre,
    find_nearest_cell_centre: ({ grid }, call) => nearestCell(grid, call),
    write_to_vtk_file: writing(({ grid }) => bytesOfLines(vtkLines(grid))),
    write_to_gzip_file: writing(({ grid, label, tags }) => gzipSync(bytesOfLines(eilmerLines(grid, label, tags)))),
    write_to_raw_binary_file: writing(({ grid, label, tags }) => Buffer.concat([...eilmerBytes(grid, label, tags)])),
    ...refusals({ write_to_stl_file: "STL files" }),
  };
}
