/** The twin of core/numerics/intrinsics.ts. */
import type { Value } from "../algebra.js";
import { valueOf, type Operand } from "../calculus.js";
import { mapLeaves } from "../structure.js";
import { differentiating, present, presentCalculus } from "./lifted.js";

export const isDifferentiating = (): boolean => presentCalculus().count > 0;

export const withoutDerivatives = (work: () => unknown): unknown => mapLeaves(differentiating(0, work), valueOf);

export const variationOf = (x: Operand): Operand => presentCalculus().chain(0, [x, 1]);

export function linearised(
  f: (x: readonly Operand[]) => readonly Operand[],
  x: readonly Operand[],
): { value: Value[]; jacobian: ReadonlyMap<number, Value>[] } {
  if (isDifferentiating()) throw new Error("a Jacobian cannot be differentiated again: find it in withoutDerivatives");
  return differentiating(x.length, (calculus) => {
    const results = f(x.map((value, c) => calculus.dual(valueOf(value), [[c, 1]])));
    return { value: results.map(valueOf<Value>), jacobian: results.map((result) => calculus.gradient(result)) };
  });
}

export function entriesAt(table: Float64Array, place: Operand, offsets: readonly number[]): Value[] {
  const index = valueOf(place);
  if (typeof index === "number") return offsets.map((offset) => table[index + offset]);
  const algebra = present();
  // Whatever a lane holds, even NaN, it reads within the table. Adding 2⁵² leaves the index in the low bits.
  const within = algebra.extreme("min", algebra.extreme("max", 0, index), table.length - 1 - Math.max(...offsets));
  const bits = algebra.node(algebra.add(within, 2 ** 52));
  return offsets.map((offset) => algebra.graph.lookup(table, offset, bits));
}
