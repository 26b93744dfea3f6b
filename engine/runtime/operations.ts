/** What a tile does, as it is planned. A `Program` lays these down in memory. */
import { Port, WIDEST_VECTOR, type Bound } from "../compiler/ports.js";
import type { Index } from "../mesh/grids/indices.js";
import type { Arena } from "./arena.js";
import type { Field } from "./field.js";
import { mapPorts } from "./port-structures.js";

/** A box of items, and the distances between neighbours along each of its axes. */
export interface Extent {
  readonly size: Index;
  readonly strides: readonly number[];
}

/** One row of items. */
export const rowOf = (count: number): Extent => ({ size: [count, 1, 1], strides: [1, 0, 0] });

/** One kernel, run over some items. */
export interface Call {
  /** A function of the catalogue. */
  readonly kernel: (model: never, inputs: never, variant: never) => unknown;
  readonly extent: Extent;
  readonly inputs: unknown;
  readonly outputs: unknown;
  readonly variant?: string;
  /** Whether it must round just as JavaScript does, on every back end. */
  readonly exact?: boolean;
  /** Whether a tangent routine runs it as it is. So it can set the direction, or read the derivatives. */
  readonly passive?: boolean;
  /** Whether it runs as it is written, on every back end, because its loops are too long to unroll. */
  readonly interpreted?: boolean;
}

export function call<I, O, V extends string>(
  kernel: (model: never, inputs: I, variant: V) => O,
  extent: Extent,
  binding: NoInfer<
    { inputs: Bound<I>; outputs: Bound<O>; variant?: V } & Pick<Call, "exact" | "passive" | "interpreted">
  >,
): Call {
  return { kernel, extent, ...binding };
}

/** A copy from one arena to another, which no kernel can make: `fromArrays[a] + from[n]` goes to `toArrays[a] + to[n]`. */
export interface FarCopy {
  readonly source: number;
  readonly target: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly fromArrays: readonly number[];
  readonly toArrays: readonly number[];
}

/** Fills some ghost cells of a field. */
export interface GhostFill {
  readonly field: Field<unknown>;
  /** The operations that do so for this field or for one like it, and the halo field that they wait for, if any. */
  readonly plan: (field: Field<unknown>) => { operations: (Call | FarCopy)[]; awaits?: string };
}

/** No tile goes past it until all have reached it. Scratch space does not outlast it. */
export const BARRIER = "barrier";

/** Operations that several routines of a tile have in common. They are planned and laid down once for each name. */
export interface Sequence {
  readonly name: string;
  readonly operations: () => readonly Operation[];
}

export type Operation = Call | GhostFill | Sequence | typeof BARRIER;

/** Turns arrays into ports for some of their entries, after passing over an even number of those. */
export type Gather = <T>(bound: T, skipped?: number) => T;

/** @param access `indexed` if the offsets rise. */
export function gather(arena: Arena, offsets: ArrayLike<number>, access: "indexed" | "shuffled" = "shuffled"): Gather {
  const { length } = offsets;
  // Ghost cells may lie before an array's port, and kernels take no negative index.
  let least = 0;
  for (let n = 0; n < length; n++) if (offsets[n] < least) least = offsets[n];
  const list = arena.allocate(Math.ceil((length + WIDEST_VECTOR) / 2));
  const [{ words }, start, end] = [arena, 2 * list, 2 * list + length];
  words.set(offsets, start);
  if (least < 0) for (let n = start; n < end; n++) words[n] -= least;
  words.fill(length > 0 ? words[end - 1] : 0, end, end + WIDEST_VECTOR);
  return (bound, skipped = 0) =>
    mapPorts(bound, ({ at, scratch, array }) => new Port(access, at + least, scratch, list + skipped / 2, array));
}
