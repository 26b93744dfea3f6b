/**
 * Messages between a wrapper and its server. Each is two little-endian 32-bit lengths in bytes, then a JSON text of the
 * first length, then float64 numbers of the second. Reading blocks, which wakes sooner than the event loop does.
 */
import { readSync, writeSync } from "node:fs";

export interface Frame<T> {
  readonly head: T;
  readonly numbers: readonly number[];
}

const PREFIX = 8;
let received = Buffer.alloc(1 << 16);

/** The next frame on standard input, or nothing at its end. */
export function readFrame(): Frame<unknown> | undefined {
  let [size, filled] = [PREFIX, 0];
  while (filled < size) {
    const count = readSync(0, received, filled, received.length - filled, null);
    if (count === 0) return undefined;
    filled += count;
    if (filled >= PREFIX) size = PREFIX + received.readUInt32LE(0) + received.readUInt32LE(4);
    if (size > received.length) received = Buffer.concat([received], size);
  }
  const [end, numbers] = [PREFIX + received.readUInt32LE(0), [] as number[]];
  for (let at = end; at < size; at += 8) numbers.push(received.readDoubleLE(at));
  return { head: JSON.parse(received.toString("utf8", PREFIX, end)), numbers };
}

/** Python's and Ruby's readers take NaN and Infinity, which JSON itself writes as null. */
function textOf(head: unknown): string {
  const plain = JSON.stringify(head);
  if (!plain.includes("null")) return plain;
  const marked = (_: string, value: unknown): unknown =>
    typeof value === "number" && !Number.isFinite(value) ? `\0${value}` : value;
  return JSON.stringify(head, marked).replace(/"\\u0000(NaN|-?Infinity)"/g, "$1");
}

export function writeFrame({ head, numbers }: Frame<unknown>): void {
  const text = textOf(head);
  const end = PREFIX + Buffer.byteLength(text);
  const bytes = Buffer.allocUnsafe(end + 8 * numbers.length);
  bytes.writeUInt32LE(end - PREFIX, 0);
  bytes.writeUInt32LE(8 * numbers.length, 4);
  bytes.write(text, PREFIX);
  numbers.forEach((value, n) => bytes.writeDoubleLE(value, end + 8 * n));
  for (let sent = 0; sent < bytes.length;) sent += writeSync(1, bytes, sent);
}
