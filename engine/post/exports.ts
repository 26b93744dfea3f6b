/** Whole solutions in other programs' formats. Each function gives files' contents by their names. */
import type { Vector3 } from "../mesh/geometry/vector3.js";
import type { Grid } from "../mesh/grids/grid.js";
import { StructuredGrid } from "../mesh/grids/structured-grid.js";
import { cornersOf } from "../mesh/grids/unstructured/elements.js";
import { vtkElements } from "../mesh/grids/unstructured/rebuilding.js";
import { HEXAHEDRON, PRISM, PYRAMID, QUADRILATERAL, TETRAHEDRON, TRIANGLE } from "../mesh/grids/unstructured/shapes.js";
import { surfaceMesh, type VtkMesh } from "../output/surface-mesh.js";
import { escaped, timesOf } from "../output/xdmf.js";
import { samplesIn } from "./sampling.js";
import type { Solution } from "./solution.js";
import type { ReportedVariable } from "./variables.js";
import { facesByGroup, wallsOf, type WallFace } from "./walls.js";

export type Files = Record<string, string>;
export const fourDigits = (n: number): string => String(n).padStart(4, "0");

const vtkFile = (type: string, lines: string[], attributes = ""): string =>
  [
    `<?xml version="1.0"?>`,
    `<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64">`,
    `<${type}${attributes}>`,
    ...lines,
    `</${type}>`,
    "</VTKFile>",
    "",
  ].join("\n");

function dataArray(name: string, values: Float64Array | Int32Array | Uint8Array, components = 1): string {
  const type = values instanceof Float64Array ? "Float64" : values instanceof Int32Array ? "Int32" : "UInt8";
  const bytes = Buffer.concat(
    [BigUint64Array.of(BigInt(values.byteLength)), values].map(({ buffer }) => Buffer.from(buffer)),
  );
  return `<DataArray Name="${escaped(name)}" type="${type}" NumberOfComponents="${components}" format="binary">${bytes.toString("base64")}</DataArray>`;
}

/** A grid, with some arrays on its cells. */
function vtkPiece({ coordinates, elements: { types, starts, corners } }: VtkMesh, cellData: string[]): string {
  return vtkFile("UnstructuredGrid", [
    `<Piece NumberOfPoints="${coordinates.length / 3}" NumberOfCells="${types.length}">`,
    `<Points>${dataArray("points", coordinates, 3)}</Points>`,
    "<Cells>",
    dataArray("connectivity", corners),
    dataArray("offsets", starts.slice(1)),
    dataArray("types", types),
    "</Cells>",
    "<CellData>",
    ...cellData,
    "</CellData>",
    "</Piece>",
  ]);
}

const VELOCITY = "vel.vector";

/** A `.vtu` file for each block, and a `.pvtu` that gathers them. */
function vtkFiles(solution: Solution, variables: readonly ReportedVariable[], stem: string): Files {
  const time = `t${fourDigits(solution.index)}`;
  const pieces = solution.results.blocks.map(({ id, grid }): [string, string] => {
    const samples = samplesIn(solution, id);
    const arrays = variables.map(({ name, of }) => dataArray(name, Float64Array.from(samples, of)));
    const velocity = dataArray(VELOCITY, Float64Array.from(samples.flatMap(({ state }) => state.vel)), 3);
    return [
      `${stem}-b${fourDigits(id)}-${time}.vtu`,
      vtkPiece({ coordinates: grid.coordinates, elements: vtkElements(grid) }, [...arrays, velocity]),
    ];
  });
  const declared = (name: string, components = 1): string =>
    `<PDataArray Name="${escaped(name)}" type="Float64" NumberOfComponents="${components}"/>`;
  const gathered = vtkFile("PUnstructuredGrid", [
    `<PPoints>${declared("points", 3)}</PPoints>`,
    `<PCellData>${variables.map(({ name }) => declared(name)).join("")}${declared(VELOCITY, 3)}</PCellData>`,
    ...pieces.map(([name]) => `<Piece Source="${escaped(name)}"/>`),
  ]);
  return { ...Object.fromEntries(pieces), [`${stem}-${time}.pvtu`]: gathered };
}

export const WALLS_FOLDER = "walls";

/** A `.vtu` file for each group of walls, and their names by group. They go in {@link WALLS_FOLDER}. */
export function vtkWalls(solution: Solution, stem: string): { files: Files; parts: Record<string, string> } {
  const walls = wallsOf(solution);
  const pieces = [...facesByGroup(walls)].map(([group, faces], n) => {
    const scalar = (name: string, of: (face: WallFace) => number): string =>
      dataArray(name, Float64Array.from(faces, of));
    const vector = (name: string, of: (face: WallFace) => Vector3): string =>
      dataArray(name, Float64Array.from(faces.flatMap((face) => of(face).components())), 3);
    const content = vtkPiece(surfaceMesh(faces.map(({ vertices }) => vertices)), [
      ...walls.quantities.map(({ name, of }) => scalar(name, of)),
      scalar("area", ({ area }) => area),
      ...(walls.dimensions === 2 ? [scalar("s", ({ s }) => s as number)] : []),
      vector("normals", ({ outward }) => outward),
      ...(walls.viscous ? [vector("tau.vector", ({ stress }) => stress)] : []),
    ]);
    return { group, name: `${stem}-w${fourDigits(n)}-t${fourDigits(solution.index)}.vtu`, content };
  });
  return {
    files: Object.fromEntries(pieces.map(({ name, content }) => [name, content])),
    parts: Object.fromEntries(pieces.map(({ name, group }) => [group, name])),
  };
}

/** A snapshot that was exported, with the files of its walls by group. */
export interface VtkFrame {
  readonly index: number;
  readonly time: number;
  readonly parts: Readonly<Record<string, string>>;
}

/** The `.pvd` files that make time series of {@link vtkFiles} and of {@link vtkWalls}. */
export function vtkSeries(frames: readonly VtkFrame[], stem: string): Files {
  const times = timesOf(frames);
  const flow = frames.map(
    ({ index }, n) => `<DataSet timestep="${times[n]}" file="${escaped(stem)}-t${fourDigits(index)}.pvtu"/>`,
  );
  const walls = frames.flatMap(({ parts }, n) =>
    Object.entries(parts).map(
      ([group, file], part) =>
        `<DataSet timestep="${times[n]}" part="${part}" name="${escaped(group)}" file="${WALLS_FOLDER}/${escaped(file)}"/>`,
    ),
  );
  return {
    [`${stem}.pvd`]: vtkFile("Collection", flow),
    ...(walls.length > 0 && { [`${stem}-walls.pvd`]: vtkFile("Collection", walls) }),
  };
}

/** A zone of Tecplot's has one shape, and the others are that with some corners repeated. */
const TECPLOT_CORNERS = {
  ...{ [TRIANGLE]: "0122", [QUADRILATERAL]: "0123", [TETRAHEDRON]: "01223333" },
  ...{ [PYRAMID]: "01234444", [PRISM]: "02113544", [HEXAHEDRON]: "01234567" },
};

function tecplotZone(grid: Grid): { size: string; cells: string[] } {
  if (grid instanceof StructuredGrid)
    return { size: `I=${grid.size[0]}, J=${grid.size[1]}, K=${grid.size[2]}`, cells: [] };
  const cells = Array.from(grid.elements.types, (type, n) =>
    Array.from(TECPLOT_CORNERS[type], (corner) => cornersOf(grid.elements, n)[Number(corner)] + 1).join(" "),
  );
  const type = grid.dimensions === 2 ? "FEQUADRILATERAL" : "FEBRICK";
  return { size: `NODES=${grid.coordinates.length / 3}, ELEMENTS=${cells.length}, ZONETYPE=${type}`, cells };
}

/** Tecplot's ASCII format, with a zone for each block. */
function tecplotFiles(solution: Solution, variables: readonly ReportedVariable[], stem: string): Files {
  const own = variables.filter(({ alias }) => !alias.startsWith("pos."));
  // Tecplot limits the length of a line.
  const wrapped = (values: ArrayLike<number>): string =>
    Array.from(values, (value, n) => `${value}${n % 8 === 7 ? "\n" : " "}`)
      .join("")
      .trimEnd();
  const zones = solution.results.blocks.flatMap(({ id, grid }) => {
    const samples = samplesIn(solution, id);
    const { size, cells } = tecplotZone(grid);
    return [
      `ZONE T="block ${id}", ${size}, DATAPACKING=BLOCK, ` +
        `VARLOCATION=([4-${3 + own.length}]=CELLCENTERED), SOLUTIONTIME=${solution.time}`,
      ...[0, 1, 2].map((axis) => wrapped(grid.coordinates.filter((_, n) => n % 3 === axis))),
      ...own.map(({ of }) => wrapped(samples.map(of))),
      ...cells,
    ];
  });
  const heading = `VARIABLES = ${["X", "Y", "Z", ...own.map(({ name }) => name)].map((name) => `"${name}"`).join(", ")}`;
  return { [`${stem}-t${fourDigits(solution.index)}.tec`]: [heading, ...zones, ""].join("\n") };
}

export const csvRow = (cells: readonly (string | number)[]): string =>
  cells.map((cell) => (/[",\r\n]/.test(String(cell)) ? `"${String(cell).replaceAll('"', '""')}"` : cell)).join(",");

/** One row for each cell. */
function csvFiles(solution: Solution, variables: readonly ReportedVariable[], stem: string): Files {
  const rows = solution.results.blocks.flatMap(({ id }) =>
    samplesIn(solution, id).map((sample) => [id, ...sample.cell, ...variables.map(({ of }) => of(sample))].join()),
  );
  const heading = csvRow(["block", "index_i", "index_j", "index_k", ...variables.map(({ name }) => name)]);
  return { [`${stem}-t${fourDigits(solution.index)}.csv`]: `${heading}\n${rows.join("\n")}\n` };
}

export const EXPORTS = { vtk: vtkFiles, tecplot: tecplotFiles, csv: csvFiles };
