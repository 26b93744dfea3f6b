/** XDMF files, which present the snapshots to ParaView and VisIt as one time series. */
import { StructuredGrid } from "../mesh/grids/structured-grid.js";
import { HEXAHEDRON, PRISM, PYRAMID, QUADRILATERAL, TETRAHEDRON, TRIANGLE } from "../mesh/grids/unstructured/shapes.js";
import type { Block } from "../job/block.js";
import type { Job } from "../job/job.js";
import { flowQuantities } from "./quantities.js";
import { LINE, type CellList } from "./surface-mesh.js";

export interface Frame {
  readonly file: string;
  readonly time: number;
}

/** Text as XML must have it. */
export function escaped(text: string): string {
  return text.replace(/[^\x20-\x7e]|[<>&"']/gu, (character) =>
    character < " " ? " " : `&#${character.codePointAt(0)};`,
  );
}

function dataItem(
  shape: readonly number[],
  file: string,
  path: string,
  type = 'NumberType="Float" Precision="8"',
): string {
  return `<DataItem Dimensions="${shape.join(" ")}" ${type} Format="HDF">${file}:${escaped(path)}</DataItem>`;
}

/** XDMF's numbers for VTK's shapes. A line is a polyline of two vertices. */
const XDMF_TYPES: Readonly<Record<number, readonly number[]>> = {
  ...{ [LINE]: [2, 2], [TRIANGLE]: [4], [QUADRILATERAL]: [5] },
  ...{ [TETRAHEDRON]: [6], [PYRAMID]: [7], [PRISM]: [8], [HEXAHEDRON]: [9] },
};

/** Each cell's shape and then its vertices. */
export function xdmfCells({ types, starts, corners }: CellList): Int32Array {
  const list = new Int32Array(types.reduce((length, type) => length + XDMF_TYPES[type].length, corners.length));
  let end = 0;
  types.forEach((type, n) => {
    for (const code of XDMF_TYPES[type]) list[end++] = code;
    for (let at = starts[n]; at < starts[n + 1]; at++) list[end++] = corners[at];
  });
  return list;
}

/** @param length That of the {@link xdmfCells} in the group `path`. */
export function mixedTopology(cells: number, length: number, file: string, path: string): string {
  const list = dataItem([length], file, `${path}/xdmf_cells`, 'NumberType="Int" Precision="4"');
  return `<Topology TopologyType="Mixed" NumberOfElements="${cells}">${list}</Topology>`;
}

export function cellAttribute(
  name: string,
  shape: readonly number[],
  file: string,
  path: string,
  type = "Scalar",
): string {
  return `<Attribute Name="${escaped(name)}" AttributeType="${type}" Center="Cell">${dataItem(shape, file, path)}</Attribute>`;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** @param vertices The shape of the array of them in the group `path`, without its last axis. */
export function uniformGrid(
  name: string,
  topology: string,
  vertices: readonly number[],
  file: string,
  path: string,
  attributes: readonly string[],
): string[] {
  const geometry = `<Geometry GeometryType="XYZ">${dataItem([...vertices, 3], file, `${path}/vertices`)}</Geometry>`;
  return [
    `<Grid Name="${escaped(name)}" GridType="Uniform">`,
    ...indented([topology, geometry, ...attributes]),
    "</Grid>",
  ];
}

/** Where a series puts its frames. ParaView shows only one frame for each time, so those of a steady run go by their numbers. */
export function timesOf(frames: readonly { readonly time: number }[]): number[] {
  const times = frames.map(({ time }) => time);
  return new Set(times).size === times.length ? times : [...times.keys()];
}

/** A whole file, with some grids at each time. */
export function seriesOf(name: string, frames: readonly Frame[], gridsAt: (frame: Frame) => string[]): string {
  const times = timesOf(frames);
  const series = frames.flatMap((frame, n) => [
    `<Grid Name="${name}" GridType="Collection" CollectionType="Spatial">`,
    ...indented([`<Time Value="${times[n]}"/>`, ...gridsAt(frame)]),
    "</Grid>",
  ]);
  return [
    '<?xml version="1.0"?>',
    "<!-- format: jackdaw-xdmf, format_version: 1 -->",
    '<Xdmf Version="2.0"><Domain>',
    '<Grid Name="series" GridType="Collection" CollectionType="Temporal">',
    ...indented(series),
    "</Grid>",
    "</Domain></Xdmf>",
    "",
  ].join("\n");
}

/** A grid's topology, and the shapes of its arrays of vertices and of cells. */
function topologyOf({ id, grid }: Block, gridFile: string): [string, number[], number[]] {
  if (grid instanceof StructuredGrid) {
    // ParaView's XDMF 2 reader fails on a 2D mesh whose shapes keep their leading 1.
    const [vertices, cells] = [grid.size, grid.cells].map((size) => size.slice(0, grid.dimensions).toReversed());
    return [`<Topology TopologyType="${grid.dimensions}DSMesh" Dimensions="${vertices.join(" ")}"/>`, vertices, cells];
  }
  const { types, corners } = grid.elements;
  const topology = mixedTopology(types.length, types.length + corners.length, gridFile, `/blocks/${id}`);
  return [topology, [grid.coordinates.length / 3], [types.length]];
}

function blockGrid(job: Job, block: Block, gridFile: string, { file }: Frame): string[] {
  const [[topology, vertices, cells], group] = [topologyOf(block, gridFile), `/blocks/${block.id}`];
  const attributes = flowQuantities(job).map(({ path }) =>
    cellAttribute(path.replace("/", "_"), cells, file, `${group}/${path}`),
  );
  return uniformGrid(`${block.id} ${block.label}`, topology, vertices, gridFile, group, attributes);
}

export const xdmfOf = (job: Job, gridFile: string, frames: readonly Frame[]): string =>
  seriesOf("flow", frames, (frame) => job.blocks.flatMap((block) => blockGrid(job, block, gridFile, frame)));
