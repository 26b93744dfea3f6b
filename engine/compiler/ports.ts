/** How a kernel's arguments and results are tied to memory. */

/**
 * A kernel runs over rows of items, and a port says where one number of each item is:
 * - `stream`: side by side, from `at`;
 * - `indexed`: at `at` plus the item's entry in a rising list of 32-bit indices;
 * - `shuffled`: the same, with indices in any order;
 * - `uniform`: at `at`, the same for all items;
 * - `max` and `sum`: results only, reduced over all items into `at`.
 */
export type Access = "stream" | "indexed" | "shuffled" | "uniform" | "max" | "sum";

export const isListed = (access: Access): boolean => access === "indexed" || access === "shuffled";

/** Gives the position of `count` new numbers. */
export interface Allocator {
  allocate(count: number): number;
}

/** An array that ports point into. It gains a second one, for its derivatives, if they are ever asked for. */
export class Allocation {
  readonly start: number;
  /** The distance to that second array. */
  tangent?: number;

  constructor(
    private readonly memory: Allocator,
    private readonly length: number,
  ) {
    this.start = memory.allocate(length);
  }

  addTangent(): number {
    return (this.tangent ??= this.memory.allocate(this.length) - this.start);
  }
}

export class Port {
  /**
   * @param at A position in the arena, counted in float64s.
   * @param scratch Whether `at` is relative to the running thread's scratch space.
   * @param list The position of the port's list, if it has one, which is padded with its last entry.
   * @param array The array that `at` is in, if it can have derivatives.
   */
  constructor(
    readonly access: Access,
    readonly at: number,
    readonly scratch = false,
    readonly list = 0,
    readonly array?: Allocation,
  ) {}

  /** The port that gives each item what this one gives the item `offset` further on. */
  shifted(offset: number): Port {
    return new Port(this.access, this.at + offset, this.scratch, this.list, this.array);
  }
}

/**
 * A kernel's arguments or results, with a port for each number. A plain number in place of an argument is compiled
 * in, and in place of a result it drops that result.
 */
export type Bound<T> = T extends number ? Port | number : { readonly [K in keyof T]: Bound<T[K]> };

/** What a compiled kernel knows of its ports. In `inputs` and `outputs` each port stands as `"#n"`, n being its place. */
export interface Signature {
  readonly inputs: unknown;
  readonly outputs: unknown;
  /** Whether it must round just as JavaScript does: without fused products, and without reciprocals for constant divisors. */
  readonly exact?: boolean;
  /** `lead` is the first port that has the same list, so that its indices need be loaded only once. */
  readonly ports: readonly { readonly access: Access; readonly scratch: boolean; readonly lead?: number }[];
}

/** The place of the port that a leaf of a signature names, if it names one. */
export function portNumber(leaf: unknown): number | undefined {
  return typeof leaf === "string" ? Number(leaf.slice(1)) : undefined;
}

/**
 * A call is a table of 32-bit words in the arena: these five, and then `at` and `list` for each port.
 * There are `planes` of `rows` of `count` items. In every stream, rows are `pitch` apart and planes `planePitch`.
 * All but the counts are in bytes.
 */
export const CALL_TABLE = { count: 0, rows: 1, planes: 2, pitch: 3, planePitch: 4, ports: 5 };

/**
 * The widest vector of any back end, in float64s. The last vector of a row may run past its end, reading and writing
 * numbers that mean nothing, so rows and index lists are padded to allow for it.
 */
export const WIDEST_VECTOR = 8;

/** Runs one call. `table` and `scratch` are byte addresses in the arena. */
export type CompiledKernel = (table: number, scratch: number) => void;

/** Bytes at the start of every arena that belong to the module's constants. Pages that are not used cost nothing. */
export const CONSTANT_BYTES = 2 ** 24;
