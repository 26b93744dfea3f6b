/** The little of HDF5 that we use, through h5wasm. */
import h5wasm, { type File, type Group } from "h5wasm/node";
import { InputError } from "../../gas/input/input-error.js";
import { checkFormat, type StoredFormat } from "../../gas/input/stored-format.js";
import { writeAtomically } from "../files/atomic-write.js";

// Errors are thrown, and not printed as HDF5's own stack.
(await h5wasm.ready).activate_throwing_error_handler();

export type Attributes = Readonly<Record<string, string | number | bigint | readonly number[]>>;

export class Hdf5Writer {
  private readonly groups: Map<string, Group>;

  constructor(file: File) {
    this.groups = new Map([["", file]]);
  }

  /** Sets attributes of a group, which is made if need be. Numbers are float64, and bigints int64. */
  describe(path: string, attributes: Attributes): void {
    for (const [name, value] of Object.entries(attributes)) {
      const group = this.group(path);
      if (typeof value === "string") group.create_attribute(name, value);
      else if (typeof value === "bigint") group.create_attribute(name, BigInt64Array.of(value), [], "<q");
      else group.create_attribute(name, typeof value === "number" ? value : [...value], undefined, "<d");
    }
  }

  put(path: string, data: Float64Array, shape: readonly number[], units: string): void {
    const cut = path.lastIndexOf("/");
    const dataset = this.group(path.slice(0, cut)).create_dataset({
      name: path.slice(cut + 1),
      data,
      shape: [...shape],
      dtype: "<d",
    });
    dataset.create_attribute("units", units);
  }

  private group(path: string): Group {
    const cut = path.lastIndexOf("/");
    const group = this.groups.get(path) ?? this.group(path.slice(0, cut)).create_group(path.slice(cut + 1));
    this.groups.set(path, group);
    return group;
  }
}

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

  numbers(path: string): Float64Array {
    const dataset = this.file.get(path);
    const value = dataset instanceof h5wasm.Dataset ? dataset.value : undefined;
    if (!(value instanceof Float64Array)) throw new InputError(`it has no array ${path}.`);
    return value;
  }
}

function using<T>(path: string, mode: "r" | "w", work: (file: File) => T): T {
  const file = new h5wasm.File(path, mode);
  try {
    return work(file);
  } finally {
    file.close();
  }
}

export function writeHdf5(
  path: string,
  { format, format_version }: StoredFormat,
  fill: (file: Hdf5Writer) => void,
): void {
  const write = (file: File): void => {
    const writer = new Hdf5Writer(file);
    writer.describe("", { format, format_version: BigInt(format_version) });
    fill(writer);
  };
  writeAtomically(path, (temporary) => {
    try {
      using(temporary, "w", write);
    } catch (error) {
      if (!(error instanceof Error) || !error.message.includes("HDF5-DIAG")) throw error;
      throw new InputError(
        `cannot write ${path}: ${/error message = '(.*?)'/.exec(error.message)?.[1] ?? "HDF5 failed"}.`,
      );
    }
  });
}

export function readHdf5<T>(path: string, format: StoredFormat, read: (file: Hdf5Reader) => T): T {
  try {
    return using(path, "r", (file) => {
      const reader = new Hdf5Reader(file);
      checkFormat(reader.attributes(), format);
      return read(reader);
    });
  } catch (error) {
    const reason =
      error instanceof InputError ? error.reason : "this file is damaged, or is not HDF5. Move it out of the folder.";
    throw new InputError(reason, [], { file: path });
  }
}
