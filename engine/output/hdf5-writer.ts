/** Writes HDF5 files. h5wasm cannot let many ranks write into one, and this knows where in the file each number goes. */
import { writeSync } from "node:fs";
import type { StoredFormat } from "../../core/input/stored-format.js";
import { writeTogether } from "../../core/files/atomic-write.js";
import { FLOAT_BYTES } from "../runtime/arena.js";
import type { Ranks } from "../runtime/ranks/ranks.js";
import { CHECKSUM, withNumbers } from "./checksum.js";
import {
  structuresOf,
  SUPERBLOCK_BYTES,
  type AttributeValue,
  type FileObject,
  type StoredArray,
} from "./hdf5-structures.js";
import { sealOf } from "./seal.js";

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
  private readonly arrays: {
    address: number;
    attributes: FileObject["attributes"];
    contents: Contents;
  }[] = [];
  private readonly lists: { address: number; values: Int32Array }[] = [];
  private end = SUPERBLOCK_BYTES;

  /** Sets attributes of a group, which is made if need be. Numbers are float64, and bigints int64. */
  describe(path: string, attributes: Readonly<Record<string, AttributeValue>>): void {
    const group = this.group(path.split("/"));
    for (const [name, value] of Object.entries(attributes)) group.attributes.set(name, value);
  }

  put(path: string, shape: readonly number[], units: string, contents: Contents): void {
    const bytes = shape.reduce((product, length) => product * length, FLOAT_BYTES);
    const attributes = new Map<string, AttributeValue>([["units", units]]);
    this.arrays.push({ address: this.add(path, { shape, bytes }, attributes), attributes, contents });
  }

  /** A list of int32s that every rank knows. */
  putIntegers(path: string, values: Int32Array): void {
    const array = { shape: [values.length], bytes: values.byteLength, isInteger: true };
    this.lists.push({ address: this.add(path, array, new Map()), values });
  }

  save(path: string, ranks: Ranks): void {
    writeTogether(path, this.end, ranks, (descriptor) => {
      const parts = ranks.everyones(this.writeArrays(descriptor));
      if (!ranks.leads) return;
      this.arrays.forEach((array, n) => {
        const checksum = parts.reduce((total, part) => (total + part[n]) >>> 0, 0);
        array.attributes.set(CHECKSUM, BigInt(checksum));
      });
      const structures = structuresOf(this.root, this.end);
      for (const { address, values } of this.lists) writeAt(descriptor, values, address);
      writeAt(descriptor, structures.superblock, 0);
      writeAt(descriptor, Buffer.concat([structures.rest, sealOf(structures.superblock, structures.rest)]), this.end);
    });
  }

  /** Makes room for an array, and gives its address. */
  private add(path: string, array: Omit<StoredArray, "address">, attributes: FileObject["attributes"]): number {
    const [names, address] = [path.split("/"), this.end];
    this.group(names.slice(0, -1)).members?.set(names[names.length - 1], { attributes, array: { ...array, address } });
    this.end += Math.ceil(array.bytes / FLOAT_BYTES) * FLOAT_BYTES;
    return address;
  }

  /** Gives this rank's part of each array's checksum. */
  private writeArrays(descriptor: number): number[] {
    const buffer = new Float64Array(BUFFERED_NUMBERS);
    return this.arrays.map(({ address, contents }) => {
      let [checksum, first, count] = [0, 0, 0];
      const store = (start: number, values: Float64Array): void => {
        checksum = withNumbers(checksum, start, values);
        writeAt(descriptor, values, address + start * FLOAT_BYTES);
      };
      contents((start, values) => {
        if (values.length > buffer.length)
          return store(start, values instanceof Float64Array ? values : Float64Array.from(values));
        if (start !== first + count || count + values.length > buffer.length) {
          store(first, buffer.subarray(0, count));
          [first, count] = [start, 0];
        }
        buffer.set(values, count);
        count += values.length;
      });
      store(first, buffer.subarray(0, count));
      return checksum;
    });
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
