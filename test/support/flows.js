// Small jobs, and their results as arrays.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import h5wasm from "h5wasm/node";
import { Domain, GasModel, Job, runJob, StructuredGrid } from "#built/scripts/api";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { ALONE } from "#built/engine/runtime/ranks/ranks";
import { Simulation } from "#built/engine/simulation";
import { folderWith } from "./files.js";

await h5wasm.ready;

export const air = new GasModel({ model: "IdealGas", species: ["air"] });
export const R_AIR = 8.31451 / 0.02896;
export const FLUXES = ["ausmdv", "hanel", "efm", "adaptive_hanel_ausmdv", "adaptive"];

/** A grid of `ni` by `nj` cells, on the image of the unit square. */
export const mappedGrid = (ni, nj, position = (r, s) => [r, s]) =>
  StructuredGrid.onSurface({ eval: (r, s) => new Vector3(...position(r, s)) }, ni + 1, nj + 1);

/** The unit square, with its sides straight and its inside distorted. */
export function warp(r, s) {
  const bump = 0.06 * Math.sin(2 * Math.PI * r) * Math.sin(2 * Math.PI * s);
  return [r + bump, s + bump];
}

/** A job of one block, which is joined to itself across the pairs of faces in `periodic`. */
export function oneBlock({ gas = air, chemistry, config, periodic = [], ...block }) {
  const domain = new Domain();
  const only = domain.addBlock(block);
  for (const [a, b] of periodic) domain.connect(only, a, only, b);
  return new Job({ gas, chemistry, domain, config });
}

/** Every array of an HDF5 file by its path, and the root's attributes. */
export function contentsOf(path) {
  const file = new h5wasm.File(path, "r");
  const arrays = file.paths().flatMap((name) => {
    const { value } = file.get(name);
    return value ? [[name, value]] : [];
  });
  const attributes = Object.entries(file.attrs).map(([name, { value }]) => [name, value]);
  file.close();
  return Object.fromEntries([...arrays, ...attributes]);
}

export const snapshotsIn = (out) => readdirSync(out).filter((name) => /^flow-\d+\.h5$/.test(name));

/** The last snapshot in a folder, with each field joined over the blocks. */
export function resultsIn(out) {
  const [grid, last, history] = ["grid.h5", snapshotsIn(out).at(-1), "history.h5"].map((name) =>
    contentsOf(join(out, name)),
  );
  const joined = (file, name) =>
    Object.keys(file).flatMap((path) => (path.replace(/^blocks\/\d+\//, "") === name ? [...file[path]] : []));
  const [x, y] = [0, 1].map((axis) => joined(grid, "centres").filter((_, n) => n % 3 === axis));
  return {
    out,
    grid,
    last,
    history,
    x,
    y,
    time: last.time,
    field: (name, file) => joined(file === "grid" ? grid : last, name),
  };
}

/** The `wasm` back end is the default here, because it compiles in a tenth of the time. */
export async function simulate(job, options = {}) {
  const { out = join(folderWith(), "results") } = options;
  const summary = await runJob(job, { threads: 1, backend: "wasm", onWarning() {}, ...options, out });
  return { ...resultsIn(out), summary };
}

/** A job that is planned, and has not run. */
export const simulationOf = (job, options) =>
  new Simulation(job, { ranks: ALONE, threads: 1, backend: "wasm", onWarning() {}, ...options });

/** The place of the cell whose centre is nearest a point. */
export function nearest({ x, y }, px, py) {
  const distances = x.map((value, n) => Math.hypot(value - px, y[n] - py));
  return distances.indexOf(Math.min(...distances));
}
