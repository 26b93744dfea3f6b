import { dot } from "../../gas/sums.js";
import { fromFaceFrame, seenFromFace } from "../fluxes/face-frame.js";
import { eulerFlux, type State } from "../fluxes/state.js";
import type { BoundaryFace, BoundaryRule } from "./boundary-rule.js";

/** The ghost cells hold the given state. */
export const supersonicInflow: BoundaryRule = {
  takes: { states: 1 },
  ghosts: ({ given: { states } }) => [states[0], states[0]],
  surface: ({ given }) => given.states[0],
};

/** The flux is that of the given state, whatever is inside. */
export const constantFlux: BoundaryRule = {
  ...supersonicInflow,
  flux: ({ given, outward }) => fromFaceFrame(eulerFlux(seenFromFace(given.states[0], outward)), outward),
};

const upwind = ({ inside, outward, given }: BoundaryFace): State =>
  dot(inside[0].vel, outward) > 0 ? inside[0] : given.states[0];

/** The ghost cells copy gas that leaves, and otherwise hold the given state. */
export const ambient: BoundaryRule = {
  takes: { states: 1 },
  ghosts: (face) => [upwind(face), upwind(face)],
  surface: upwind,
};

/** The ghost cells and the surface are all given. */
export const givenGhosts: BoundaryRule = {
  takes: { states: 3 },
  ghosts: ({ given }) => given.states.slice(0, 2),
  surface: ({ given }) => given.states[2],
};

export const givenFlux: BoundaryRule = {
  ...givenGhosts,
  takes: { states: 3, flux: true },
  flux: ({ given }) => given.flux,
};
