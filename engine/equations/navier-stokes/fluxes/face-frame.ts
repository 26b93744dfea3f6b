/** States and fluxes in the frame of a face. */
import { toFaceFrame, toGridFrame } from "../../frames.js";
import type { Vector } from "../../values.js";
import type { Conserved, State } from "../state.js";

export function seenFromFace(state: State, normal: Vector): State {
  return { ...state, vel: toFaceFrame(state.vel, normal) };
}

/** A flux in the face's frame, turned back to x, y and z. */
export function fromFaceFrame(flux: Conserved, normal: Vector): Conserved {
  return { ...flux, momentum: toGridFrame(flux.momentum, normal) };
}

/** The normal, in the frame in which a state is seen from its face. */
export const faceNormal = ({ vel }: State): Vector => vel.map((_, d) => (d === 0 ? 1 : 0));
