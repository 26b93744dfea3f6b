import { Port, WIDEST_VECTOR, type Bound } from "../compiler/ports.js";
import type { Kernels } from "../kernels/catalogue.js";
import type { KernelSet } from "../kernels/kernel-set.js";
import { signatureOf } from "../kernels/kernel-set.js";
import { FLOAT_BYTES, type Arena } from "../parallel/arena.js";
import type { Call } from "../parallel/program.js";
import { mapPorts } from "./fields.js";

/** `rows` rows of `count` items, which start `pitch` apart. */
export interface Extent {
  readonly count: number;
  readonly rows: number;
  readonly pitch: number;
}

export interface Binding<K extends keyof Kernels> {
  readonly inputs: Bound<Parameters<Kernels[K]>[1]>;
  readonly outputs: Bound<NonNullable<ReturnType<Kernels[K]>>>;
  readonly variant?: Parameters<Kernels[K]>[2];
}

/** Lays down, in one arena, what calls of kernels need. */
export class CallWriter {
  constructor(
    readonly arena: Arena,
    private readonly kernels: KernelSet,
  ) {}

  call<K extends keyof Kernels>(
    name: K,
    { count, rows, pitch }: Extent,
    { inputs, outputs, variant }: Binding<K>,
  ): Call {
    const { signature, ports } = signatureOf(inputs, outputs);
    // The order is that of CALL_TABLE.
    const addresses = [pitch, ...ports.flatMap(({ at, list }) => [at, list])].map((position) => position * FLOAT_BYTES);
    const table = this.arena.store([count, rows, ...addresses]) * FLOAT_BYTES;
    return { kernel: this.kernels.numberOf({ name, variant, signature }), table };
  }

  /** A new number that all items share, or that they are reduced into. */
  single(access: "uniform" | "max" | "sum", value = 0): Port {
    const port = new Port(access, this.arena.allocate(1));
    this.arena.numbers[port.at] = value;
    return port;
  }

  /** A function that turns streams into ports for the items at these offsets, none of which may be negative. */
  picking(offsets: readonly number[]): <T>(bound: T) => T {
    const list = this.arena.store([...offsets, ...new Array<number>(WIDEST_VECTOR).fill(offsets[offsets.length - 1])]);
    return (bound) => mapPorts(bound, ({ at, scratch }) => new Port("indexed", at, scratch, list));
  }
}
