import type { Port } from "../compiler/ports.js";
import type { Arena } from "./arena.js";
import { copied } from "./kernels.js";
import { call, gather, rowOf, type Call, type FarCopy, type Gather } from "./operations.js";

/** Some places in the arrays of one arena. */
export class Places {
  private listed?: Gather;

  constructor(
    readonly arena: Arena,
    readonly offsets: Int32Array,
  ) {}

  /** Turns arrays into ports for these places. */
  of<T>(bound: T): T {
    return (this.listed ??= gather(this.arena, this.offsets))(bound);
  }
}

/** Copies the numbers at some places of some arrays to as many places of as many others. */
export function transfer(
  from: Places,
  fromArrays: readonly Port[],
  to: Places,
  toArrays: readonly Port[],
): Call | FarCopy {
  if (from.arena === to.arena)
    return call(copied, rowOf(to.offsets.length), { inputs: from.of(fromArrays), outputs: to.of(toArrays) });
  return {
    source: from.arena.id,
    target: to.arena.id,
    from: from.offsets,
    to: to.offsets,
    fromArrays: fromArrays.map(({ at }) => at),
    toArrays: toArrays.map(({ at }) => at),
  };
}

/** Pairs of offsets that are collected one by one, each under a key. */
export class OffsetPairs<K> {
  readonly lists = new Map<K, { from: number[]; to: number[] }>();

  add(key: K, from: number, to: number): void {
    let list = this.lists.get(key);
    if (!list) this.lists.set(key, (list = { from: [], to: [] }));
    list.from.push(from);
    list.to.push(to);
  }
}
