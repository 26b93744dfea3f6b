/** Writes HDF5 files. h5wasm cannot let many ranks write into one, and this knows where in the file each number goes. */
import { writeSync } from "node:fs";
import type { StoredFormat } from "../../gas/input/stored-format.js";
import { writeTogether } from "../files/atomic-write.js";
import { FLOAT_BYTES } from "../parallel/arena.js";
import type { Ranks } from "../ranks/ranks.js";
import {
  structuresOf,
  SUPERBLOCK_BYTES,
  type AttributeValue,
  type FileObject,
  type StoredArray,
} from "./hdf5-structures.js";

/** Gives this rank's part of an array, as runs of numbers with their places in it. Runs that follow on are written together. */
export type Contents = (write: (start: number, values: ArrayLike<number>) => void) => void;

const BUFFERED_NUMBERS = 2 ** 16;

function writeAt(descriptor: number, data: ArrayBufferView, position: number): void {
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  for (let done = 0; done < bytes.length;)
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}

const newGroup = (): FileObject => ({ attributes: new Map(), members: new Map() });

/** Every rank must describe the same file. Arrays lie whole and in order, with the structures that name them at the end. */
export class Hdf5Writer {
  private readonly root = newGroup();
  private readonly arrays: { address: number; contents: Contents }[] = [];
  private readonly lists: { address: number; values: Int32Array }[] = [];
  private end = SUPERBLOCK_BYTES;

  /** Sets attributes of a group, which is made if need be. Numbers are float64, and bigints int64. */
  describe(path: string, attributes: Readonly<Record<string, AttributeValue>>): void {
    const group = this.group(path.split("/"));
    for (const [name, value] of Object.entries(attributes)) group.attributes.set(name, value);
  }

  put(path: string, shape: readonly number[], units: string, contents: Contents): void {
    const bytes = shape.reduce((product, length) => product * length, FLOAT_BYTES);
    this.arrays.push({ address: this.add(path, { shape, bytes }, new Map([["units", units]])), contents });
  }

  /** A list of int32s that every rank knows. */
  putIntegers(path: string, values: Int32Array): void {
    const array = { shape: [values.length], bytes: values.byteLength, isInteger: true };
    this.lists.push({ address: this.add(path, array, new Map()), values });
  }

  save(path: string, ranks: Ranks): void {
    const structures = ranks.leads ? structuresOf(this.root, this.end) : undefined;
    writeTogether(path, this.end + (structures?.rest.length ?? 0), ranks, (descriptor) => {
      this.writeArrays(descriptor);
      if (!structures) return;
      for (const { address, values } of this.lists) writeAt(descriptor, values, address);
      writeAt(descriptor, structures.superblock, 0);
      writeAt(descriptor, structures.rest, this.end);
    });
  }

  /** Makes room for an array, and gives its address. */
  private add(path: string, array: Omit<StoredArray, "address">, attributes: FileObject["attributes"]): number {
    const [names, address] = [path.split("/"), this.end];
    this.group(names.slice(0, -1)).members?.set(names[names.length - 1], { attributes, array: { ...array, address } });
    this.end += Math.ceil(array.bytes / FLOAT_BYTES) * FLOAT_BYTES;
    return address;
  }

  private writeArrays(descriptor: number): void {
    const buffer = new Float64Array(BUFFERED_NUMBERS);
    let [position, count] = [0, 0];
    const flush = (): void => writeAt(descriptor, buffer.subarray(0, count), position);
    for (const { address, contents } of this.arrays) {
      contents((start, values) => {
        const at = address + start * FLOAT_BYTES;
        if (values.length > buffer.length)
          return writeAt(descriptor, values instanceof Float64Array ? values : Float64Array.from(values), at);
        if (at !== position + count * FLOAT_BYTES || count + values.length > buffer.length) {
          flush();
          [position, count] = [at, 0];
        }
        buffer.set(values, count);
        count += values.length;
      });
    }
    flush();
  }

  private group(names: readonly string[]): FileObject {
    return names.filter(Boolean).reduce((parent, name) => {
      const group = parent.members?.get(name) ?? newGroup();
      parent.members?.set(name, group);
      return group;
    }, this.root);
  }
}

export function writeHdf5(
  path: string,
  { format, format_version }: StoredFormat,
  ranks: Ranks,
  fill: (file: Hdf5Writer) => void,
): void {
  const file = new Hdf5Writer();
  file.describe("", { format, format_version: BigInt(format_version) });
  fill(file);
  file.save(path, ranks);
}
