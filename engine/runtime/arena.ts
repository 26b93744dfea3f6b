import { InputError } from "../../core/input/input-error.js";
import { Allocation, CONSTANT_BYTES, Port, WIDEST_VECTOR, type Bound } from "../compiler/ports.js";
import { mapLeaves } from "../compiler/structure.js";
import { freeAddresses, lackOfMemory } from "./address-space.js";
import { preferHugePages } from "./pages.js";

const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;
export const FLOAT_BYTES = Float64Array.BYTES_PER_ELEMENT;
/** Allocations start on cache lines, so that threads do not contend for one. */
const LINE = 8;

/** The space that an array takes. An odd number of lines keeps equal arrays from falling on the same sets of the cache. */
export const padded = (count: number): number => (Math.ceil(count / LINE) | 1) * LINE;

/** Under a limit on addresses, this much is left for threads and libraries, or else half of what there is. */
const LEFT_FREE = 1.5e9;

function newMemory(mostBytes: number): WebAssembly.Memory {
  const free = freeAddresses();
  const maximum = Math.floor(Math.min(Math.max(free - LEFT_FREE, free / 2), mostBytes) / PAGE_BYTES);
  try {
    const memory = new WebAssembly.Memory({ initial: CONSTANT_BYTES / PAGE_BYTES, maximum, shared: true });
    preferHugePages(memory, maximum * PAGE_BYTES);
    return memory;
  } catch {
    throw new InputError(lackOfMemory());
  }
}

/** One WebAssembly memory, shared between threads. It holds 4 GiB at most, so a large job has several. */
export class Arena {
  readonly memory: WebAssembly.Memory;
  /** The whole arena. An allocation may replace these views. */
  numbers: Float64Array;
  words: Uint32Array;
  private next = CONSTANT_BYTES / FLOAT_BYTES;

  /** @param id Its place among the job's arenas. */
  constructor(
    readonly id: number,
    mostBytes = MOST_PAGES * PAGE_BYTES,
  ) {
    this.memory = newMemory(mostBytes);
    this.numbers = new Float64Array(this.memory.buffer);
    this.words = new Uint32Array(this.memory.buffer);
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

  /** A new array of `count` numbers, whose port points `skipped` numbers into it. */
  array(count: number, skipped = 0): Port {
    const array = new Allocation(this, count + WIDEST_VECTOR);
    return new Port("stream", array.start + skipped, false, 0, array);
  }

  /** A new number that all items share, or that they are reduced into. */
  single(access: "uniform" | "max" | "sum", value = 0): Port {
    const port = new Port(access, this.allocate(1));
    this.numbers[port.at] = value;
    return port;
  }

  /** New ports that give every item these values. Unlike plain numbers, they are not compiled in. */
  uniforms<T>(values: T): Bound<T> {
    return mapLeaves(values, (value) => this.single("uniform", value as number)) as Bound<T>;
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
      throw new InputError(lackOfMemory());
    }
    this.numbers = new Float64Array(this.memory.buffer);
    this.words = new Uint32Array(this.memory.buffer);
  }
}
