// Results whose initial state is known exactly, and ways to read the pictures of them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bytesOfLines } from "#built/engine/mesh/readers/grid-files";
import { su2Lines } from "#built/engine/mesh/readers/su2";
import { runJob } from "#built/scripts/api";
import { plot } from "#built/scripts/cli/pictures/plot";
import { deck, folderWith } from "./files.js";
import { mixedCube, simplices } from "./meshes.js";

export const temperature = (x, y, z = 0) => 300 + 100 * x + 200 * y + 50 * z;
export const TITLE = `</title></script><img src=x onerror="document.title='run'"> & <b>co</b>`;

export const sheet = (ni, nj, height = 1) =>
  `StructuredGrid:new{psurface=CoonsPatch:new{p00={x=0}, p10={x=2}, p11={x=2, y=${height}}, p01={y=${height}}}, niv=${ni + 1}, njv=${nj + 1}}`;
const MESH = "FluidBlock:new{grid=UnstructuredGrid:new{filename='m.su2'}, initialState=start}";
const su2 = (grid) => ({ "m.su2": bytesOfLines(su2Lines(grid)) });

/** Each fills 2 m by 1 m, and in 3D is 0.5 m deep. */
export const KINDS = {
  blocks: () => [`FBArray:new{grid=${sheet(16, 8)}, initialState=start, nib=2, njb=1} setHistoryPoint{x=0.3, y=0.3}`],
  axisymmetric: () => [`config.axisymmetric = true FluidBlock:new{grid=${sheet(16, 8)}, initialState=start}`],
  elements: () => [
    `config{discretization='dg', polynomial_degree=3} FluidBlock:new{grid=${sheet(6, 3)}, initialState=start}`,
  ],
  triangles: () => [MESH, su2(simplices(8, 2, { place: (x, y) => [2 * x, y] }))],
  solids: () => [`config.dimensions = 3 ${MESH}`, su2(mixedCube(4, { place: (x, y, z) => [2 * x, y, z / 2] }))],
};

/** The folder of a closed box of air at 100 kPa, one step after it had the `temperature`. */
export async function resultsOf(blocks, files) {
  const { result: job } = deck(
    `setGasModel('air.lua') config{title=[[${TITLE}]], max_step=1, dt_init=1e-6}
     function start(x, y, z) return FlowState:new{p=1e5, T=300 + 100*x + 200*y + 50*z, vely=10} end
     ${blocks}`,
    files,
  );
  const out = join(folderWith(), "results");
  await runJob(job, { out, backend: "js", threads: 1, onWarning: () => undefined });
  return out;
}

/** What `jackdaw plot` writes for one source, or a list of them. */
export async function drawn(sources, options, name = "picture.svg") {
  const [output, [source, ...others]] = [join(folderWith(), name), [sources].flat()];
  await plot(source, { ...options, output }, others);
  return readFileSync(output, name.endsWith(".svg") ? "utf8" : undefined);
}

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };

export const textsIn = (svg) =>
  [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&(\w+);/g, (_, name) => ENTITIES[name]),
  );

/** The first plot's box in the picture. */
export function plotIn(svg) {
  const before = svg.slice(0, svg.indexOf("<svg width"));
  const shifts = [...before.matchAll(/translate\((\S+) (\S+)\)/g)];
  const [left, top] = [1, 2].map((d) => shifts.reduce((sum, shift) => sum + Number(shift[d]), 0));
  const [width, height] = /<svg width="(\S+)" height="(\S+)">/.exec(svg).slice(1).map(Number);
  return { left, top, width, height };
}
