/**
 * The structures of an HDF5 file, as The HDF Group's File Format Specification (version 3.0) lays them out. These are
 * the oldest that hold groups of links, plain arrays and attributes, so every library since HDF5 1.8 reads them.
 */

export type AttributeValue = string | number | bigint | readonly number[];

/** Of float64s, or of int32s. */
export interface StoredArray {
  readonly shape: readonly number[];
  readonly address: number;
  readonly bytes: number;
  readonly isInteger?: boolean;
}

export interface FileObject {
  readonly attributes: Map<string, AttributeValue>;
  /** A group has members, and a dataset an array. */
  readonly members?: Map<string, FileObject>;
  readonly array?: StoredArray;
}

export const SUPERBLOCK_BYTES = 96;

function unsigned(value: number, bytes: number): Buffer {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntLE(value, 0, Math.min(bytes, 6));
  return buffer;
}

const [u16, u32, u64] = [2, 4, 8].map((bytes) => (value: number) => unsigned(value, bytes));
const joined = (...parts: (Buffer | number)[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === "number" ? Buffer.of(part) : part)));
const padded = (bytes: Buffer): Buffer => Buffer.concat([bytes], 8 * Math.ceil(bytes.length / 8));
const NOWHERE = Buffer.alloc(8, 0xff);

/** Class and version, three bytes of flags, size, and properties. */
const TYPES = {
  float: joined(0x11, 0x20, 63, 0, u32(8), u16(0), u16(64), 52, 11, 0, 52, u32(1023)),
  integer: joined(0x10, 0x08, 0, 0, u32(8), u16(0), u16(64)),
  int32: joined(0x10, 0x08, 0, 0, u32(4), u16(0), u16(32)),
  /** UTF-8 of any length: a sequence of unsigned bytes. */
  text: joined(0x19, 0x01, 0x01, 0, u32(16), 0x10, 0, 0, 0, u32(1), u16(0), u16(8)),
};

const MESSAGE = {
  dataspace: 1,
  linkInfo: 2,
  datatype: 3,
  fillValue: 5,
  link: 6,
  layout: 8,
  groupInfo: 10,
  attribute: 12,
};

function message(type: number, ...parts: (Buffer | number)[]): Buffer {
  const body = padded(joined(...parts));
  return joined(u16(type), u16(body.length), u32(0), body);
}

const dataspace = (shape: readonly number[]): Buffer => joined(1, shape.length, u16(0), u32(0), ...shape.map(u64));

const HEAP = { leastBytes: 4096, mostObjects: 4096, headerBytes: 16 };

/** Lays structures one after another, from an address on. */
class Encoder {
  readonly parts: Buffer[] = [];
  /** For each object, where the text of each of its attributes lies in a global heap. */
  private readonly texts = new Map<FileObject, Map<string, Buffer>>();

  constructor(public end: number) {}

  storeTexts(root: FileObject): void {
    const objects = [root];
    for (const { members } of objects) members?.forEach((member) => objects.push(member));
    const all = objects.flatMap((object) =>
      [...object.attributes].flatMap(([name, value]) =>
        typeof value === "string" ? { object, name, text: Buffer.from(value) } : [],
      ),
    );
    while (all.length > 0) {
      const entries = all.splice(0, HEAP.mostObjects).map(({ object, name, text }, n) => {
        const places = this.texts.get(object) ?? new Map<string, Buffer>();
        this.texts.set(object, places.set(name, joined(u32(text.length), u64(this.end), u32(n + 1))));
        return joined(u16(n + 1), u16(0), u32(0), u64(text.length), padded(text));
      });
      const used = HEAP.headerBytes + Buffer.concat(entries).length;
      const size = Math.max(used + HEAP.headerBytes, HEAP.leastBytes);
      const freeSpace = joined(u64(0), u64(size - used));
      this.append(Buffer.concat([Buffer.from("GCOL"), u32(1), u64(size), ...entries, freeSpace], size));
    }
  }

  /** Lays down an object's header after those of its members, and gives its address. */
  storeObject(object: FileObject): number {
    const { attributes, members = [], array } = object;
    const own = array
      ? [
          message(MESSAGE.dataspace, dataspace(array.shape)),
          message(MESSAGE.datatype, array.isInteger ? TYPES.int32 : TYPES.float),
          message(MESSAGE.fillValue, 2, 1, 2, 0),
          message(MESSAGE.layout, 3, 1, u64(array.address), u64(array.bytes)),
        ]
      : [message(MESSAGE.linkInfo, 0, 0, NOWHERE, NOWHERE), message(MESSAGE.groupInfo, 0, 0)];
    const links = [...members].map(([name, member]) =>
      message(MESSAGE.link, 1, 0x11, 1, u16(Buffer.byteLength(name)), Buffer.from(name), u64(this.storeObject(member))),
    );
    const messages = [...own, ...links, ...[...attributes].map(([name, value]) => this.attribute(object, name, value))];
    const body = Buffer.concat(messages);
    // Readers go by the length, and take the count only as a hint.
    return this.append(joined(1, 0, u16(Math.min(messages.length, 0xffff)), u32(1), u32(body.length), u32(0), body));
  }

  private attribute(object: FileObject, name: string, value: AttributeValue): Buffer {
    const [type, data] =
      typeof value === "string"
        ? [TYPES.text, this.texts.get(object)?.get(name) as Buffer]
        : typeof value === "bigint"
          ? [TYPES.integer, Buffer.from(BigInt64Array.of(value).buffer)]
          : [TYPES.float, Buffer.from(Float64Array.from([value].flat()).buffer)];
    const head = [Buffer.from(`${name}\0`), type, dataspace(typeof value === "object" ? [value.length] : [])];
    return message(MESSAGE.attribute, 1, 0, ...head.map(({ length }) => u16(length)), ...head.map(padded), data);
  }

  private append(bytes: Buffer): number {
    this.parts.push(bytes);
    this.end += bytes.length;
    return this.end - bytes.length;
  }
}

/** All of a file but its arrays: the superblock that starts it, and the rest, which goes at the address `at`. */
export function structuresOf(root: FileObject, at: number): { superblock: Buffer; rest: Buffer } {
  const encoder = new Encoder(at);
  encoder.storeTexts(root);
  const rootEntry = joined(u64(0), u64(encoder.storeObject(root)), Buffer.alloc(24));
  const signature = Buffer.from("\x89HDF\r\n\x1a\n", "latin1");
  // Versions, the sizes of addresses and lengths, and the default sizes of B-tree nodes.
  const parameters = joined(0, 0, 0, 0, 0, 8, 8, 0, u16(4), u16(16), u32(0));
  return {
    superblock: joined(signature, parameters, u64(0), NOWHERE, u64(encoder.end), NOWHERE, rootEntry),
    rest: Buffer.concat(encoder.parts),
  };
}
