/** The frame of a face: its normal, and then its tangents (Jacobs, MB_CNS, equations 12 to 15). */
import { dot } from "../../core/numerics/sums.js";
import type { Vector } from "./values.js";

/** In 3D the tangents follow from the normal alone, so that no result depends on how a block is indexed. */
export function axesOf(normal: Vector): Vector[] {
  const [x, y, z] = normal;
  if (normal.length === 2) return [normal, [-y, x]];
  const across = Math.abs(z) < 0.9 ? [-y, x, 0] : [0, -z, y];
  const t = across.map((component) => component * (1 / Math.sqrt(dot(across, across))));
  return [normal, t, [y * t[2] - z * t[1], z * t[0] - x * t[2], x * t[1] - y * t[0]]];
}

export function toFaceFrame(vector: Vector, normal: Vector): Vector {
  return axesOf(normal).map((axis) => dot(axis, vector));
}

/** The inverse of {@link toFaceFrame}. */
export function toGridFrame(vector: Vector, normal: Vector): Vector {
  const axes = axesOf(normal);
  return normal.map((_, d) =>
    dot(
      vector,
      axes.map((axis) => axis[d]),
    ),
  );
}

/** The vector with `times` its normal part taken away: 1 leaves the rest, and 2 reflects it. */
export const lessNormal = (vector: Vector, normal: Vector, times: number): Vector =>
  vector.map((v, d) => v - times * dot(vector, normal) * normal[d]);

export interface FaceGeometry {
  /** The unit normal: towards the higher index, or out of an unstructured cell or an element. */
  readonly normal: Vector;
  readonly area: number;
}
