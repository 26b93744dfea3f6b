/** The XDMF file that presents the snapshots to ParaView and VisIt as one time series. */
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

function dataItem(shape: readonly number[], file: string, path: string): string {
  return `<DataItem Dimensions="${shape.join(" ")}" NumberType="Float" Precision="8" Format="HDF">${file}:${escaped(path)}</DataItem>`;
}

function blockGrid(job: Job, { id, label, grid }: Block, gridFile: string, { file }: Frame): string[] {
  // ParaView's XDMF 2 reader fails on a 2D mesh whose shapes keep their leading 1.
  const { dimensions } = job.settings;
  const [vertices, cells] = [grid.size, grid.cells].map((size) => size.slice(0, dimensions).toReversed());
  const attribute = ({ path }: { path: string }): string =>
    `  <Attribute Name="${escaped(path.replace("/", "_"))}" AttributeType="Scalar" Center="Cell">` +
    `${dataItem(cells, file, `/blocks/${id}/${path}`)}</Attribute>`;
  return [
    `<Grid Name="${id} ${escaped(label)}" GridType="Uniform">`,
    `  <Topology TopologyType="${dimensions}DSMesh" Dimensions="${vertices.join(" ")}"/>`,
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
