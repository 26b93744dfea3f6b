/** The frame of a face: its normal, and then its tangents (Jacobs, MB_CNS, equations 12 to 15). */
import { dot } from "../../../../core/numerics/sums.js";
import type { Conserved, State, Vector } from "../state.js";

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

export function seenFromFace(state: State, normal: Vector): State {
  return { ...state, vel: toFaceFrame(state.vel, normal) };
}

/** A flux in the face's frame, turned back to x, y and z. */
export function fromFaceFrame(flux: Conserved, normal: Vector): Conserved {
  const axes = axesOf(normal);
  const component = (d: number): number =>
    dot(
      flux.momentum,
      axes.map((axis) => axis[d]),
    );
  return { ...flux, momentum: normal.map((_, d) => component(d)) };
}

/** The normal, in the frame in which a state is seen from its face. */
export const faceNormal = ({ vel }: State): Vector => vel.map((_, d) => (d === 0 ? 1 : 0));
