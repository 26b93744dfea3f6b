/** The keys of the conditions that take their gas from other cells. */
import type { Condition } from "../../engine/conditions/condition.js";
import { mappedCells, shiftedCells, type Rotation } from "../../engine/conditions/exchanges.js";
import { Vector3 } from "../../engine/geometry/vector3.js";
import { FACES } from "../../engine/grids/indices.js";
import { Block } from "../../engine/job/block.js";
import {
  boolean,
  choice,
  converted,
  integerFrom,
  listOf,
  number,
  numberThat,
  optional,
  type Site,
} from "../../gas/input/readers.js";
import type { Values } from "../../gas/input/record.js";
import { point } from "./vectors.js";

const origin = optional(point, new Vector3());

export const orientation = optional(
  converted(
    numberThat("0, 1, 2 or 3", (n) => [-1, 0, 1, 2, 3].includes(n)),
    (n) => Math.max(n, 0),
  ),
  0,
);
const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

const REORIENTATION = {
  reorient_vector_quantities: optional(boolean, false),
  Rmatrix: optional(listOf(number, 9, 9), IDENTITY),
};

export const EXCHANGE = {
  otherBlock: {
    expects: "a block or its id",
    read: (value: unknown, site: Site) => (value instanceof Block ? value.id : integerFrom(0).read(value, site)),
  },
  otherFace: choice(FACES),
  orientation,
  ...REORIENTATION,
};

export const MAPPING = {
  ...{
    transform_position: optional(boolean, false),
    c0: origin,
    n: optional(point, new Vector3(0, 0, 1)),
    alpha: optional(number, 0),
    delta: origin,
  },
  ...REORIENTATION,
};

export function rotationOf({
  reorient_vector_quantities,
  Rmatrix,
}: Values<typeof REORIENTATION>): Rotation | undefined {
  const turns = reorient_vector_quantities && Rmatrix.some((value, n) => value !== IDENTITY[n]);
  return turns ? [0, 3, 6].map((n) => Rmatrix.slice(n, n + 3)) : undefined;
}

export function mapping(input: Values<typeof MAPPING>, site: Site): Condition {
  const { transform_position: moves, c0, n } = input;
  if (!moves && (input.alpha !== 0 || input.delta.abs() > 0))
    site.warn("alpha and delta have no effect without transform_position=true.");
  const [alpha, delta, rotation] = [moves ? input.alpha : 0, moves ? input.delta : new Vector3(), rotationOf(input)];
  if (alpha === 0 && !rotation) return shiftedCells(delta);
  const axis = n.unit();
  return mappedCells((ghost) => c0.plus(ghost.minus(c0).rotated(axis, alpha)).plus(delta), rotation);
}
