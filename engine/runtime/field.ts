import type { Bound } from "../compiler/ports.js";
import type { Patch } from "./patch.js";
import { countArrays, tangentsOf, type Allocate, type Optional } from "./port-structures.js";

/** Some numbers that every cell has, on whichever patch and rank. */
export interface Field<T> {
  /** All ranks know it by this. */
  readonly name: string;
  on(patch: Patch): Bound<T>;
  /** The vectors among its ports, which a rotated join rotates, in order. */
  vectors?(ports: Bound<T>): readonly (readonly Optional[])[];
}

export interface StoredField<T> extends Field<T> {
  /** How many arrays it takes. */
  readonly width: number;
}

/** A field with arrays of its own. It takes no memory on a patch until it is used there. */
export function cellField<T>(
  name: string,
  make: (allocate: Allocate) => Bound<T>,
  vectors?: Field<T>["vectors"],
): StoredField<T> {
  return { name, vectors, width: countArrays(make), on: (patch) => patch.named(name, make) };
}

/** The directional derivative of a field, as a tangent routine reads and writes it. */
export const tangentField = <T>(field: Field<T>): Field<T> => ({
  ...field,
  name: `tangent of ${field.name}`,
  on: (patch) => tangentsOf(field.on(patch)),
});
