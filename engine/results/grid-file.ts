import { InputError } from "../../gas/input/input-error.js";
import type { StoredFormat } from "../../gas/input/stored-format.js";
import { cellShape, cellVolume } from "../grids/cell-geometry.js";
import { countOf, flat, forEachIn, ORIGIN } from "../grids/indices.js";
import type { Job } from "../job/job.js";
import { readHdf5, writeHdf5 } from "./hdf5.js";
import { perDepth } from "./quantities.js";
import { faceNotes } from "./surfaces.js";

export const GRID_FORMAT: StoredFormat = { format: "jackdaw-grid", format_version: 1 };

export function writeGrid(path: string, job: Job): void {
  const { axisymmetric, dimensions } = job.settings;
  writeHdf5(path, GRID_FORMAT, (file) => {
    file.describe("", {
      dimensions: BigInt(dimensions),
      axisymmetric: BigInt(axisymmetric),
      gas: JSON.stringify(job.gas.description),
    });
    for (const block of job.blocks) {
      const { id, label, grid } = block;
      const centres = new Float64Array(3 * countOf(grid.cells));
      const volumes = new Float64Array(countOf(grid.cells));
      forEachIn({ from: ORIGIN, size: grid.cells }, (cell) => {
        const shape = cellShape(grid, cell);
        const n = flat(cell, grid.cells);
        centres[3 * n] = shape.centre.x;
        centres[3 * n + 1] = shape.centre.y;
        centres[3 * n + 2] = shape.centre.z;
        volumes[n] = cellVolume(shape, axisymmetric);
      });
      file.describe(`/blocks/${id}`, { label, faces: JSON.stringify(faceNotes(block)) });
      file.put(`/blocks/${id}/vertices`, grid.coordinates, [...grid.size.toReversed(), 3], "m");
      file.put(`/blocks/${id}/centres`, centres, [...grid.cells.toReversed(), 3], "m");
      file.put(`/blocks/${id}/volume`, volumes, grid.cells.toReversed(), perDepth(job, "m^3"));
    }
  });
}

/** Refuses a job whose grid is not the stored one. Round-off from another release or machine is no change. */
export function checkSameGrid(path: string, { blocks, settings }: Job): void {
  readHdf5(path, GRID_FORMAT, (file) => {
    const refuse = (change: string): never => {
      throw new InputError(`${change} since these results were written. Restore it, or start again with --overwrite.`);
    };
    if (Boolean(file.attributes().axisymmetric) !== settings.axisymmetric) refuse("config.axisymmetric has changed");
    if (file.has(`/blocks/${blocks.length}`) || !file.has(`/blocks/${blocks.length - 1}`))
      refuse("the number of blocks has changed");
    for (const { id, grid } of blocks) {
      const stored = file.numbers(`/blocks/${id}/vertices`);
      const tolerance = 1e-10 * stored.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      const same =
        stored.length === grid.coordinates.length &&
        stored.every((value, n) => Math.abs(value - grid.coordinates[n]) <= tolerance);
      if (!same) refuse(`the grid of block ${id} has changed`);
    }
  });
}
