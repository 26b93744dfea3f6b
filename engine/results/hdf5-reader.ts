/** Reads HDF5 through h5wasm, which takes a while to load. A run that does not resume never imports this. */
import h5wasm, { type File, type Group } from "h5wasm/node";
import { InputError } from "../../gas/input/input-error.js";
import { checkFormat, type StoredFormat } from "../../gas/input/stored-format.js";
import type { Box } from "../grids/indices.js";

// Errors are thrown, and not printed as HDF5's own stack.
(await h5wasm.ready).activate_throwing_error_handler();

export class Hdf5Reader {
  constructor(private readonly file: File) {}

  /** A group's attributes, with whole numbers as numbers. */
  attributes(path = "/"): Record<string, unknown> {
    return Object.fromEntries(
      Object.entries((this.file.get(path) as Group).attrs).map(([name, { value }]) => [
        name,
        typeof value === "bigint" ? Number(value) : value,
      ]),
    );
  }

  has(path: string): boolean {
    return path
      .split("/")
      .slice(1)
      .every((_, n, names) => {
        const parent = n === 0 ? this.file : this.file.get(names.slice(0, n).join("/"));
        return parent instanceof h5wasm.Group && parent.keys().includes(names[n]);
      });
  }

  shape(path: string): number[] {
    const dataset = this.file.get(path);
    return (dataset instanceof h5wasm.Dataset && dataset.shape) || [];
  }

  /** A whole array, or a box of one whose first three axes are k, j and i. */
  numbers(path: string, box?: Box): Float64Array {
    const dataset = this.file.get(path);
    const ranges = box?.from.map((first, axis): [number, number] => [first, first + box.size[axis]]).reverse();
    const value = dataset instanceof h5wasm.Dataset && (ranges ? dataset.slice(ranges) : dataset.value);
    if (!(value instanceof Float64Array)) throw new InputError(`it has no array ${path}.`);
    return value;
  }
}

export function readHdf5<T>(path: string, format: StoredFormat, read: (file: Hdf5Reader) => T): T {
  let file: File | undefined;
  try {
    const reader = new Hdf5Reader((file = new h5wasm.File(path, "r")));
    checkFormat(reader.attributes(), format);
    return read(reader);
  } catch (error) {
    const reason =
      error instanceof InputError ? error.reason : "this file is damaged, or is not HDF5. Move it out of the folder.";
    throw new InputError(reason, [], { file: path });
  } finally {
    file?.close();
  }
}
