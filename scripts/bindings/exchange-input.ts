/** The keys of the conditions that take their gas from other cells. */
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
} from "../../core/input/readers.js";
import type { Values } from "../../core/input/record.js";
import { mappedCells, shiftedCells } from "../../engine/boundaries/exchanges.js";
import type { Condition } from "../../engine/boundaries/rules.js";
import { Block } from "../../engine/job/block.js";
import { NO_ROTATION, rotationOf, unlessSlight, type Rotation } from "../../engine/mesh/geometry/rotation.js";
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { FACES } from "../../engine/mesh/grids/indices.js";
import { point } from "./vectors.js";

const origin = optional(point, new Vector3());

export const orientation = optional(
  converted(
    numberThat("0, 1, 2 or 3", (n) => [-1, 0, 1, 2, 3].includes(n)),
    (n) => Math.max(n, 0),
  ),
  0,
);
const IDENTITY = NO_ROTATION.flat();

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

export function reorientationOf(
  { reorient_vector_quantities, Rmatrix }: Values<typeof REORIENTATION>,
  site: Site,
): Rotation | undefined {
  const turns = Rmatrix.some((value, n) => value !== IDENTITY[n]);
  if (turns && !reorient_vector_quantities) site.warn("Rmatrix has no effect without reorient_vector_quantities=true.");
  return turns && reorient_vector_quantities ? [0, 3, 6].map((n) => Rmatrix.slice(n, n + 3)) : undefined;
}

export function mapping(input: Values<typeof MAPPING>, site: Site): Condition {
  const { transform_position: moves, c0, n } = input;
  if (!moves && (input.alpha !== 0 || input.delta.abs() > 0))
    site.warn("alpha and delta have no effect without transform_position=true.");
  const [alpha, delta, rotation] = [
    moves ? input.alpha : 0,
    moves ? input.delta : new Vector3(),
    reorientationOf(input, site),
  ];
  if (alpha === 0) return shiftedCells(delta, rotation);
  const axis = n.unit();
  const place = (point: Vector3): Vector3 => c0.plus(point.minus(c0).rotated(axis, alpha)).plus(delta);
  return mappedCells({ place, turn: unlessSlight(rotationOf((vector) => vector.rotated(axis, -alpha))) }, rotation);
}
