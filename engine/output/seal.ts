/**
 * A hash of a file's HDF5 structures, which is checked before the library is let near them: on some damage it loops for ever.
 * It lies after what HDF5 takes for the file's end, so readers ignore it, and a program that edits the file cuts it off.
 */
import { createHash } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { SUPERBLOCK_BYTES } from "./hdf5-structures.js";

/** A seal is the length of the structures before it, their hash, and this mark. */
const MARK = Buffer.from("jackdaw1");
const [LENGTH_BYTES, HASH_BYTES] = [8, 16];
const SEAL_BYTES = LENGTH_BYTES + HASH_BYTES + MARK.length;

export function sealOf(superblock: Buffer, rest: Buffer): Buffer {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeBigUInt64LE(BigInt(rest.length));
  const hash = createHash("sha256").update(superblock).update(rest).digest();
  return Buffer.concat([length, hash.subarray(0, HASH_BYTES), MARK]);
}

export function sealOn(path: string): "none" | "whole" | "broken" {
  const descriptor = openSync(path, "r");
  const bytesAt = (position: number, count: number): Buffer => {
    const bytes = Buffer.alloc(count);
    readSync(descriptor, bytes, 0, count, position);
    return bytes;
  };
  try {
    const end = fstatSync(descriptor).size - SEAL_BYTES;
    const seal = bytesAt(Math.max(end, 0), SEAL_BYTES);
    if (!seal.subarray(-MARK.length).equals(MARK)) return "none";
    const length = Number(seal.readBigUInt64LE());
    return length <= end && seal.equals(sealOf(bytesAt(0, SUPERBLOCK_BYTES), bytesAt(end - length, length)))
      ? "whole"
      : "broken";
  } finally {
    closeSync(descriptor);
  }
}
