import type { StoredFormat } from "../../gas/input/stored-format.js";
import { flat, forEachIn, indexFrom, withEntry } from "../grids/indices.js";
import type { Block } from "../job/block.js";
import type { Mesh, Row } from "../solver/mesh.js";
import { fieldContents } from "./field-contents.js";
import { writeHdf5, type Contents } from "./hdf5-writer.js";
import { perDepth } from "./quantities.js";
import { faceNotes } from "./surfaces.js";

export const GRID_FORMAT: StoredFormat = { format: "jackdaw-grid", format_version: 1 };

/** Every rank knows the vertices, so the one that has a row's first cell writes the whole row. */
function vertices(mesh: Mesh, block: Block): Contents {
  const { coordinates, size, cells } = block.grid;
  return (write) =>
    forEachIn({ from: [0, 0, 0], size: withEntry(size, 0, 1) }, (first) => {
      const [start, cell] = [3 * flat(first, size), indexFrom((axis) => Math.min(first[axis], cells[axis] - 1))];
      if (mesh.patchAt({ block: block.id, cell })) write(start, coordinates.subarray(start, start + 3 * size[0]));
    });
}

function centres(rows: readonly Row[]): Contents {
  return (write) => {
    for (const { patch, offset, start } of rows) {
      const values = new Array<number>(3 * patch.box.size[0]);
      for (let n = 0; n < values.length; n++)
        values[n] = patch.arena.numbers[patch.fields.centre[n % 3].at + offset + Math.floor(n / 3)];
      write(3 * start, values);
    }
  };
}

export function writeGrid(path: string, mesh: Mesh): void {
  const { job } = mesh;
  const { axisymmetric, dimensions } = job.settings;
  writeHdf5(path, GRID_FORMAT, mesh.ranks, (file) => {
    file.describe("", {
      dimensions: BigInt(dimensions),
      axisymmetric: BigInt(axisymmetric),
      gas: JSON.stringify(job.gas.description),
    });
    for (const block of job.blocks) {
      const { id, label, grid } = block;
      const [rows, shape] = [mesh.rowsOf(block), grid.cells.toReversed()];
      file.describe(`/blocks/${id}`, { label, faces: JSON.stringify(faceNotes(block)) });
      file.put(`/blocks/${id}/vertices`, [...grid.size.toReversed(), 3], "m", vertices(mesh, block));
      file.put(`/blocks/${id}/centres`, [...shape, 3], "m", centres(rows));
      file.put(
        `/blocks/${id}/volume`,
        shape,
        perDepth(job, "m^3"),
        fieldContents(rows, ({ fields }) => fields.volume),
      );
    }
  });
}
