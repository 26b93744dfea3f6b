import type { StoredFormat } from "../../core/input/stored-format.js";
import type { Semidiscretisation } from "../discretisations/semidiscretisation.js";
import { isStructured, type Block, type StructuredBlock, type UnstructuredBlock } from "../job/block.js";
import { hasElements } from "../job/scheme-settings.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { arrayShape, type Grid, type Side } from "../mesh/grids/grid.js";
import { countOf, flat, forEachIn, indexFrom, withEntry } from "../mesh/grids/indices.js";
import { StructuredGrid } from "../mesh/grids/structured-grid.js";
import { assemble } from "../mesh/grids/unstructured/assembly.js";
import { vtkElements } from "../mesh/grids/unstructured/rebuilding.js";
import type { UnstructuredGrid } from "../mesh/grids/unstructured/unstructured-grid.js";
import { storedArrays } from "./field-contents.js";
import type { Hdf5Reader } from "./hdf5-reader.js";
import { writeHdf5, type Contents, type Hdf5Writer } from "./hdf5-writer.js";
import { perDepth } from "./quantities.js";
import { sideNotes, type SideNote } from "./side-notes.js";
import { xdmfCells } from "./xdmf.js";

export const GRID_FORMAT: StoredFormat = { format: "jackdaw-grid", format_version: 1 };

/** Every rank knows the vertices, so the one that has a row's first cell writes the whole row. */
function vertices(semi: Semidiscretisation, block: StructuredBlock): Contents {
  const { coordinates, size, cells } = block.grid;
  return (write) =>
    forEachIn({ from: [0, 0, 0], size: withEntry(size, 0, 1) }, (first) => {
      const [start, cell] = [3 * flat(first, size), indexFrom((axis) => Math.min(first[axis], cells[axis] - 1))];
      if (semi.subdomain.patchAt({ block: block.id, cell }))
        write(start, coordinates.subarray(start, start + 3 * size[0]));
    });
}

function putUnstructured(file: Hdf5Writer, path: string, { grid, sides }: UnstructuredBlock, leads: boolean): void {
  const [{ coordinates, slots }, elements] = [grid, vtkElements(grid)];
  file.put(`${path}/vertices`, [coordinates.length / 3, 3], "m", (write) => leads && write(0, coordinates));
  file.putIntegers(`${path}/connectivity`, elements.corners);
  file.putIntegers(`${path}/offsets`, elements.starts);
  file.putIntegers(`${path}/types`, Int32Array.from(elements.types));
  file.putIntegers(`${path}/xdmf_cells`, xdmfCells(elements));
  for (const side of sides) {
    const { name, faces } = grid.boundaries[side];
    file.describe(`${path}/boundaries/${side}`, { name });
    file.putIntegers(
      `${path}/boundaries/${side}/cells`,
      faces.map((face) => grid.cellOf(face)),
    );
    file.putIntegers(
      `${path}/boundaries/${side}/faces`,
      faces.map((face) => face % slots),
    );
  }
}

function readUnstructured(file: Hdf5Reader, path: string, sides: readonly number[]): UnstructuredGrid {
  const [corners, starts, types] = ["connectivity", "offsets", "types"].map((name) => file.integers(`${path}/${name}`));
  const cells = { corners, starts, types: Uint8Array.from(types) };
  const grid = assemble({ coordinates: file.numbers(`${path}/vertices`), cells, groups: [] });
  const boundaries = Array.from({ length: Math.max(-1, ...sides) + 1 }, (_, side) => {
    const group = `${path}/boundaries/${side}`;
    if (!sides.includes(side)) return { name: "", faces: new Int32Array(0) };
    const slots = file.integers(`${group}/faces`);
    return {
      name: String(file.attributes(group).name),
      faces: file.integers(`${group}/cells`).map((cell, n) => cell * grid.slots + slots[n]),
    };
  });
  return grid.withBoundaries(boundaries);
}

/** A block's grid, and what is noted of each of its sides. */
export function readGrid(file: Hdf5Reader, id: number): { grid: Grid; notes: Partial<Record<Side, SideNote>> } {
  const path = `/blocks/${id}`;
  const notes = JSON.parse(String(file.attributes(path).faces)) as Partial<Record<Side, SideNote>>;
  if (file.has(`${path}/connectivity`))
    return { grid: readUnstructured(file, path, Object.keys(notes).map(Number)), notes };
  const [[nk, nj, ni], points] = [file.shape(`${path}/vertices`), file.numbers(`${path}/vertices`)];
  return { grid: StructuredGrid.of([ni, nj, nk], (vertex) => Vector3.at(points, flat(vertex, [ni, nj, nk]))), notes };
}

/** The names of a run's transported scalars. */
export const storedScalars = (file: Hdf5Reader): string[] =>
  JSON.parse((file.attributes().scalars as string | undefined) ?? "[]") as string[];

/** Whether a block has the stored grid. Round-off from another release or machine is no change. */
export function isStored(file: Hdf5Reader, { id, grid }: Block): boolean {
  const path = `/blocks/${id}/vertices`;
  const tolerance = 1e-10 * grid.coordinates.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const agree = (stored: Float64Array, first: number): boolean =>
    stored.every((value, n) => Math.abs(value - grid.coordinates[first + n]) <= tolerance);
  if (grid instanceof StructuredGrid) {
    const layer = withEntry(grid.size, 2, 1);
    const sameLayer = (_: unknown, k: number): boolean =>
      agree(file.numbers(path, { from: [0, 0, k], size: layer }), 3 * k * countOf(layer));
    return (
      file.shape(path).join() === [...grid.size.toReversed(), 3].join() &&
      Array.from({ length: grid.size[2] }).every(sameLayer)
    );
  }
  if (file.shape(path).join() !== `${grid.coordinates.length / 3},3` || !agree(file.numbers(path), 0)) return false;
  const stored = file.integers(`/blocks/${id}/connectivity`);
  // Prisms may be stored in either winding.
  return [vtkElements(grid), grid.elements].some(
    ({ corners }) => stored.length === corners.length && stored.every((vertex, n) => vertex === corners[n]),
  );
}

export function writeGrid(path: string, semi: Semidiscretisation): void {
  const { job } = semi;
  const { axisymmetric, dimensions, polynomial_degree, dg_nodes } = job.settings;
  writeHdf5(path, GRID_FORMAT, semi.ranks, (file) => {
    file.describe("", {
      dimensions: BigInt(dimensions),
      axisymmetric: BigInt(axisymmetric),
      gas: JSON.stringify(job.gas.description),
      ...(job.scalarNames.length > 0 && { scalars: JSON.stringify(job.scalarNames) }),
      ...(hasElements(job.settings) && { polynomial_degree: BigInt(polynomial_degree), dg_nodes }),
    });
    for (const block of job.blocks) {
      const { id, label, grid } = block;
      const [arrays, shape, path] = [storedArrays(semi, block), arrayShape(grid), `/blocks/${id}`];
      file.describe(path, { label, faces: JSON.stringify(sideNotes(block)) });
      if (isStructured(block))
        file.put(`${path}/vertices`, [...block.grid.size.toReversed(), 3], "m", vertices(semi, block));
      else putUnstructured(file, path, block as UnstructuredBlock, semi.ranks.leads);
      file.put(
        `${path}/centres`,
        [...shape, 3],
        "m",
        arrays.contents((patch) => patch.arrays.centre),
      );
      file.put(
        `${path}/volume`,
        shape,
        perDepth(job, "m^3"),
        arrays.contents((patch) => [patch.arrays.volume]),
      );
    }
  });
}
