import { Port, WIDEST_VECTOR, type Bound } from "../compiler/ports.js";
import type { Index } from "../mesh/grids/indices.js";
import type { Kernels } from "../kernels/catalogue.js";
import type { KernelSet } from "../compiler/kernel-set.js";
import { FLOAT_BYTES, type Arena } from "../runtime/arena.js";
import type { Call } from "../runtime/program.js";
import { mapPorts } from "./bound-values.js";

/** A box of items, and the distances between neighbours along each of its axes. */
export interface Extent {
  readonly size: Index;
  readonly strides: readonly number[];
}

/** One row of items. */
export const rowOf = (count: number): Extent => ({ size: [count, 1, 1], strides: [1, 0, 0] });

export interface Binding<K extends keyof Kernels> {
  readonly inputs: Bound<Parameters<Kernels[K]>[1]>;
  readonly outputs: Bound<NonNullable<ReturnType<Kernels[K]>>>;
  readonly variant?: Parameters<Kernels[K]>[2];
}

/** Turns streams into ports for some of their items, after passing over an even number of those. */
export type Picker = <T>(bound: T, skipped?: number) => T;

export function picker(arena: Arena, offsets: ArrayLike<number>, access: "indexed" | "shuffled"): Picker {
  const words = new Uint32Array(offsets.length + WIDEST_VECTOR).fill(offsets[offsets.length - 1]);
  words.set(offsets);
  const list = arena.store(words);
  return (bound, skipped = 0) =>
    mapPorts(bound, ({ at, scratch }) => new Port(access, at, scratch, list + skipped / 2));
}

/** Lays down, in one arena, what calls of kernels need. */
export class CallWriter {
  constructor(
    readonly arena: Arena,
    private readonly kernels: KernelSet,
  ) {}

  call<K extends keyof Kernels>(name: K, { size, strides }: Extent, { inputs, outputs, variant }: Binding<K>): Call {
    const { kernel, ports } = this.kernels.bind(name, variant, inputs, outputs);
    // The order is that of CALL_TABLE.
    const words = [...size, strides[1] * FLOAT_BYTES, strides[2] * FLOAT_BYTES];
    for (const { at, list } of ports) words.push(at * FLOAT_BYTES, list * FLOAT_BYTES);
    return { kernel, table: this.arena.store(words) * FLOAT_BYTES };
  }

  /** A new number that all items share, or that they are reduced into. */
  single(access: "uniform" | "max" | "sum", value = 0): Port {
    const port = new Port(access, this.arena.allocate(1));
    this.arena.numbers[port.at] = value;
    return port;
  }

  /** A new number for each of `count` items. */
  stream(count: number): Port {
    return new Port("stream", this.arena.allocate(count + WIDEST_VECTOR));
  }

  /** @param offsets They must rise from 0 or more. */
  picking(offsets: readonly number[]): Picker {
    return picker(this.arena, offsets, "indexed");
  }
}
