/** The frame of a face: its normal, and then its tangent (Jacobs, MB_CNS, equations 12 to 15). */
import { dot } from "../../gas/sums.js";
import type { Conserved, State, Vector } from "./state.js";

function axesOf(normal: Vector): Vector[] {
  return [normal, [-normal[1], normal[0]]];
}

export function toFaceFrame(vector: Vector, normal: Vector): Vector {
  return axesOf(normal).map((axis) => dot(axis, vector));
}

export function seenFromFace(state: State, normal: Vector): State {
  return { ...state, vel: toFaceFrame(state.vel, normal) };
}

/** A flux in the face's frame, turned back to x and y. */
export function fromFaceFrame(flux: Conserved, normal: Vector): Conserved {
  const axes = axesOf(normal);
  const component = (d: number): number =>
    dot(
      flux.momentum,
      axes.map((axis) => axis[d]),
    );
  return { ...flux, momentum: normal.map((_, d) => component(d)) };
}
