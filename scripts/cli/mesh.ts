/** `jackdaw mesh`, and Eilmer's `ugrid_partition`. */
import { basename } from "node:path";
import { writeAtomically } from "../../core/files/atomic-write.js";
import { readInput } from "../../core/files/input-file.js";
import { checkCells, outwardFace } from "../../engine/mesh/grids/cell-geometry.js";
import { bytesOfLines, GRID_FORMATS, readGridFile, type GridFile } from "../../engine/mesh/readers/grid-files.js";
import { su2Lines } from "../../engine/mesh/readers/su2.js";
import { boundsOf, sizeLabel, type Grid } from "../../engine/mesh/grids/grid.js";
import { localOrder } from "../../engine/mesh/grids/point-tree.js";
import { qualityOf, type Measure } from "../../engine/mesh/grids/quality.js";
import { laidFlat } from "../../engine/mesh/grids/reshaping.js";
import { checkGrouped } from "../../engine/mesh/grids/unstructured/assembly.js";
import { boundariesByName, partOf } from "../../engine/mesh/grids/unstructured/rebuilding.js";
import { SHAPES } from "../../engine/mesh/grids/unstructured/shapes.js";
import type { UnstructuredGrid } from "../../engine/mesh/grids/unstructured/unstructured-grid.js";
import { InputError, placed } from "../../core/input/input-error.js";
import { countIn } from "./counts.js";
import { counted, figure, inColumns } from "./wording.js";
import { onWarning } from "./reports.js";

function open(path: string, scale?: number): GridFile & { name: string } {
  const file = readInput(path);
  const notes = new Set<string>();
  const { blocks, ...rest } = readGridFile(file, (note) => notes.add(note), scale);
  const flat = blocks.map(({ grid, tags }) => ({ grid: laidFlat(grid, (note) => notes.add(note)), tags }));
  for (const note of notes) onWarning(placed(note, { file: file.name }));
  return { ...rest, blocks: flat, name: file.name };
}

/** Non-orthogonality above this, in degrees, makes viscous fluxes inaccurate. */
const OBLIQUE = 80;

export function extentLine(grids: readonly Grid[]): string {
  const [low, high] = boundsOf(grids).map((corner) => corner.components(grids[0].dimensions));
  return `Extent: ${low.map((x, d) => `${"xyz"[d]} ${figure(x, 6)} to ${figure(high[d], 6)}`).join(", ")} m`;
}

export function qualityLines(grids: readonly Grid[]): string[] {
  const { sizes, aspect, obliquity, growth } = qualityOf(grids);
  const [size, units] = grids[0].dimensions === 2 ? ["area", "m²"] : ["volume", "m³"];
  // Round-off gives a Cartesian grid angles of 1e-6 degrees.
  const shown = (value: number): string => figure(Number(value.toFixed(3)));
  const row = (name: string, { mean, worst, where }: Measure, unit = ""): string[] => [
    `  ${name}`,
    `mean ${shown(mean)}${unit}`,
    `worst ${shown(worst)}${unit}`,
    `at ${where?.toString()}`,
  ];
  return [
    "Quality:",
    `  cell ${size} from ${figure(sizes.least)} to ${figure(sizes.most)} ${units}, and ${figure(sizes.total, 6)} ${units} in all`,
    ...inColumns([
      row("aspect ratio", aspect),
      row("non-orthogonality", obliquity, "°"),
      row("size ratio of neighbours", growth),
    ]),
    ...(obliquity.worst > OBLIQUE
      ? [`  Viscous fluxes lose accuracy where non-orthogonality is over ${OBLIQUE}°.`]
      : []),
  ];
}

export function shapeCounts({ elements: { types } }: UnstructuredGrid): string {
  const count = (type: number): number => types.reduce((total, one) => total + Number(one === type), 0);
  return [...new Set(types)]
    .sort((a, b) => a - b)
    .map((type) => `${count(type).toLocaleString("en")} ${SHAPES[type].plural}`)
    .join(", ");
}

function meshLines(grid: UnstructuredGrid): string[] {
  const rows = boundariesByName(grid).map(({ name, faces }) => {
    const area = faces.reduce((total, face) => total + outwardFace(grid, face).area, 0);
    return [`  ${name}`, counted(faces.length, "face"), `${figure(area, 6)} ${grid.dimensions === 2 ? "m" : "m²"}`];
  });
  return [
    `${counted(grid.cells[0], "cell")}: ${shapeCounts(grid)}; ${(grid.coordinates.length / 3).toLocaleString("en")} vertices`,
    rows.length > 0 ? "Boundaries:" : "It has no named boundaries.",
    ...inColumns(rows),
    ...(grid.innerNames.length > 0
      ? [`Groups between cells, which take no condition: ${grid.innerNames.join(", ")}`]
      : []),
  ];
}

/** A mesh that could not be run is reported on first, and then refused. */
export function describeMesh(path: string, scale?: string): void {
  if (scale !== undefined && !(Number(scale) > 0 && Number(scale) < Infinity))
    throw new InputError(`--scale must be a positive number, such as 0.001 for millimetres, not '${scale}'.`);
  const { name, format, mesh, blocks } = open(path, Number(scale ?? 1));
  const grids = mesh ? [mesh] : blocks.map(({ grid }) => grid);
  const cells = grids.reduce((total, { cells: [ni, nj, nk] }) => total + ni * nj * nk, 0);
  const lines = [
    `${name}: a ${grids[0].dimensions}D ${mesh ? "unstructured" : "structured"} grid in ${GRID_FORMATS[format].title}'s format`,
    ...(mesh
      ? meshLines(mesh)
      : [
          `${counted(cells, "cell")} in ${counted(grids.length, "block")}:`,
          ...blocks.map(({ grid }, n) => `  ${n}: ${sizeLabel(grid)}${grid.handedness < 0 ? ", left-handed" : ""}`),
        ]),
    extentLine(grids),
    ...qualityLines(grids),
  ];
  console.log(lines.join("\n"));
  try {
    if (mesh) checkGrouped(mesh);
    for (const { grid } of blocks) checkCells(grid);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, [], { file: name }) : error;
  }
}

/** Writes the files that a deck for Eilmer's partitioned blocks reads. `words` are the command's own. */
export function partitionMesh(words: readonly string[]): void {
  const [path, record, ...numbers] = words.filter((word) => !word.startsWith("--"));
  const parts = words.find((word) => word.startsWith("--nblks="))?.split("=")[1] ?? numbers.at(0);
  if (parts === undefined)
    throw new InputError("give a mesh, a name for the file of mapped cells, and the number of blocks.");
  for (const word of words.filter((one) => /^--(?!nblks=|dim=|reorder=)/.test(one)))
    onWarning(`${word} has no effect: the mesh is halved by position.`);
  const [{ mesh, name }, count] = [open(path), countIn("nblks", parts)];
  if (!mesh) throw new InputError("this is a structured grid, which FBArray divides.", [], { file: name });
  const run = Math.ceil(mesh.cells[0] / count);
  if (run * (count - 1) >= mesh.cells[0])
    throw new InputError(`${name} is too small for ${count} blocks. Ask for fewer.`);
  const order = localOrder(mesh.centres, run);
  for (let n = 0; n < count; n++) {
    const part = partOf(mesh, order.slice(n * run, (n + 1) * run).sort(), "METIS_INTERIOR");
    writeAtomically(`block_${n}_${basename(path)}`, bytesOfLines(su2Lines(part)));
  }
  writeAtomically(record, "Jackdaw finds mapped cells by their places, so none are listed here.\n");
  console.log(
    `Wrote block_0_${basename(path)} to block_${count - 1}_${basename(path)}. Jackdaw would also run ${name} as one block, as fast.`,
  );
}
