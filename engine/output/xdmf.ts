/** The XDMF file that presents the snapshots to ParaView and VisIt as one time series. */
import { StructuredGrid } from "../mesh/grids/structured-grid.js";
import type { Block } from "../job/block.js";
import type { Job } from "../job/job.js";
import { flowQuantities } from "./quantities.js";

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

/** A grid's topology, and the shapes of its arrays of vertices and of cells. */
function topologyOf({ id, grid }: Block, gridFile: string): [string, number[], number[]] {
  if (grid instanceof StructuredGrid) {
    // ParaView's XDMF 2 reader fails on a 2D mesh whose shapes keep their leading 1.
    const [vertices, cells] = [grid.size, grid.cells].map((size) => size.slice(0, grid.dimensions).toReversed());
    return [`<Topology TopologyType="${grid.dimensions}DSMesh" Dimensions="${vertices.join(" ")}"/>`, vertices, cells];
  }
  const { types, corners } = grid.elements;
  const list = dataItem(
    [types.length + corners.length],
    gridFile,
    `/blocks/${id}/xdmf_cells`,
    'NumberType="Int" Precision="4"',
  );
  return [
    `<Topology TopologyType="Mixed" NumberOfElements="${types.length}">${list}</Topology>`,
    [grid.coordinates.length / 3],
    [types.length],
  ];
}

function blockGrid(job: Job, block: Block, gridFile: string, { file }: Frame): string[] {
  const { id, label } = block;
  const [topology, vertices, cells] = topologyOf(block, gridFile);
  const attribute = ({ path }: { path: string }): string =>
    `  <Attribute Name="${escaped(path.replace("/", "_"))}" AttributeType="Scalar" Center="Cell">` +
    `${dataItem(cells, file, `/blocks/${id}/${path}`)}</Attribute>`;
  return [
    `<Grid Name="${id} ${escaped(label)}" GridType="Uniform">`,
    `  ${topology}`,
    `  <Geometry GeometryType="XYZ">${dataItem([...vertices, 3], gridFile, `/blocks/${id}/vertices`)}</Geometry>`,
    ...flowQuantities(job).map(attribute),
    "</Grid>",
  ];
}

export function xdmfOf(job: Job, gridFile: string, frames: readonly Frame[]): string {
  const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
  const series = frames.flatMap((frame) => [
    `<Grid Name="flow" GridType="Collection" CollectionType="Spatial">`,
    ...indented([
      `<Time Value="${frame.time}"/>`,
      ...job.blocks.flatMap((block) => blockGrid(job, block, gridFile, frame)),
    ]),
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
