/** The twin of core/numerics/intrinsics.ts. */
import type { Value } from "../algebra.js";
import { Dual, valueOf, type Operand } from "../calculus.js";
import { differentiating, present } from "./lifted.js";

export function linearised(
  f: (x: readonly Operand[]) => readonly Operand[],
  x: readonly Value[],
): { value: Value[]; jacobian: ReadonlyMap<number, Value>[] } {
  return differentiating((calculus) => {
    const results = f(x.map((value, c) => new Dual(value, new Map([[c, 1]]))));
    return { value: results.map(valueOf), jacobian: results.map((result) => calculus.gradient(result)) };
  });
}

export function entriesAt(table: Float64Array, index: Value, offsets: readonly number[]): Value[] {
  if (typeof index === "number") return offsets.map((offset) => table[index + offset]);
  const algebra = present();
  // Whatever a lane holds, even NaN, it reads within the table. Adding 2⁵² leaves the index in the low bits.
  const within = algebra.extreme("min", algebra.extreme("max", 0, index), table.length - 1 - Math.max(...offsets));
  const bits = algebra.node(algebra.add(within, 2 ** 52));
  return offsets.map((offset) => algebra.graph.lookup(table, offset, bits));
}
