import { InputError } from "../../gas/input/input-error.js";
import { CONSTANT_BYTES } from "../compiler/ports.js";
import { preferHugePages } from "./huge-pages.js";

const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;
export const FLOAT_BYTES = Float64Array.BYTES_PER_ELEMENT;
/** Allocations start on cache lines, so that threads do not contend for one. */
const LINE = 8;

/** The room for an array. An odd number of lines keeps equal arrays from falling on the same sets of the cache. */
export const padded = (count: number): number => (Math.ceil(count / LINE) | 1) * LINE;

/** One WebAssembly memory, shared between threads. It holds 4 GiB at most, so a large job has several. */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: CONSTANT_BYTES / PAGE_BYTES, maximum: MOST_PAGES, shared: true });
  /** The whole arena. An allocation may replace these views. */
  numbers = new Float64Array(this.memory.buffer);
  words = new Uint32Array(this.memory.buffer);
  private next = CONSTANT_BYTES / FLOAT_BYTES;

  /** @param id Its place among the job's arenas. */
  constructor(readonly id: number) {
    preferHugePages(this.memory, MOST_PAGES * PAGE_BYTES);
  }

  get bytesUsed(): number {
    return this.next * FLOAT_BYTES - CONSTANT_BYTES;
  }

  /** The position of `count` new numbers, all zero. */
  allocate(count: number): number {
    const at = this.next;
    this.next += padded(count);
    const lacking = this.next * FLOAT_BYTES - this.memory.buffer.byteLength;
    if (lacking > 0) this.grow(Math.ceil(lacking / PAGE_BYTES) + 256);
    return at;
  }

  /** The position, in numbers, of a copy of some 32-bit words. */
  store(words: ArrayLike<number>): number {
    const at = this.allocate(Math.ceil(words.length / 2));
    this.words.set(words, 2 * at);
    return at;
  }

  private grow(pages: number): void {
    try {
      this.memory.grow(pages);
    } catch {
      throw new InputError("there is not enough memory for this job. Use fewer cells, or a larger machine.");
    }
    this.numbers = new Float64Array(this.memory.buffer);
    this.words = new Uint32Array(this.memory.buffer);
  }
}
