/** The files of Lua's `io` library. Nothing written is buffered, so a file that a script never closes is complete. */
import { fstatSync, readSync, writeSync } from "node:fs";

/** Where a stream's bytes come from and go. A device leaves out the operations that it does not support. */
export interface Device {
  /** Some bytes from `position` on. None means the end. */
  read?(position: number): Uint8Array;
  write?(bytes: Uint8Array, position: number): void;
  size?(): number;
  /** Gives what `file:close()` returns. */
  close(): unknown;
}

const CHUNK = 65536;

export function readChunk(descriptor: number, position: number | null): Uint8Array {
  const chunk = Buffer.allocUnsafe(CHUNK);
  return chunk.subarray(0, readSync(descriptor, chunk, 0, CHUNK, position));
}

/** An open file. One that is not a plain file, such as /dev/stdout, has no positions. */
export function fileDevice(descriptor: number, close: () => unknown): Device {
  const plain = fstatSync(descriptor).isFile();
  return {
    read: (position) => readChunk(descriptor, plain ? position : null),
    write(bytes, position) {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(descriptor, bytes, done, bytes.length - done, plain ? position + done : null);
      }
    },
    size: plain ? () => fstatSync(descriptor).size : undefined,
    close,
  };
}

const refuse = (code: string): never => {
  throw Object.assign(new Error(code), { code });
};

const NUMERAL = /^[+-]?(0[xX][\da-fA-F]*\.?[\da-fA-F]*([pP][+-]?\d*)?|\d*\.?\d*((?<=[\d.])[eE][+-]?\d*)?)/;

export class Stream {
  closed = false;
  private position = 0;
  /** What has been read past `position`, with each byte as one character. */
  private ahead = "";

  constructor(private readonly device: Device) {}

  close(): unknown {
    this.closed = true;
    return this.device.close();
  }

  write(bytes: Uint8Array): void {
    if (!this.device.write) return refuse("EBADF");
    this.device.write(bytes, this.position);
    this.position += bytes.length;
    this.ahead = "";
  }

  seek(whence: string, offset: number): number {
    if (!this.device.size) return refuse("ESPIPE");
    const target = offset + (whence === "set" ? 0 : whence === "end" ? this.device.size() : this.position);
    if (target < 0) refuse("EINVAL");
    this.ahead = "";
    return (this.position = target);
  }

  /** Up to `count` bytes, or nothing at the end of the file. */
  readBytes(count: number): Uint8Array | undefined {
    this.fillUntil(() => this.ahead.length >= Math.max(count, 1));
    return this.ahead === "" ? undefined : this.take(count);
  }

  readLine(keepEnd: boolean): Uint8Array | undefined {
    this.fillUntil(() => this.ahead.includes("\n"));
    const end = this.ahead.indexOf("\n");
    if (end < 0) return this.readBytes(Infinity);
    const line = this.take(end + 1);
    return keepEnd ? line : line.subarray(0, end);
  }

  /** The next word, as far as it could be a number. */
  readNumeral(): Uint8Array {
    this.fillUntil(() => /\S\s/.test(this.ahead));
    this.take(/^[ \t-\r]*/.exec(this.ahead)?.[0].length ?? 0);
    return this.take(NUMERAL.exec(this.ahead)?.[0].length ?? 0);
  }

  private fillUntil(enough: () => boolean): void {
    if (!this.device.read) return refuse("EBADF");
    while (!enough()) {
      const chunk = this.device.read(this.position + this.ahead.length);
      if (chunk.length === 0) return;
      this.ahead += Buffer.from(chunk).toString("latin1");
    }
  }

  private take(count: number): Uint8Array {
    const taken = this.ahead.slice(0, count);
    this.ahead = this.ahead.slice(taken.length);
    this.position += taken.length;
    return Buffer.from(taken, "latin1");
  }
}
