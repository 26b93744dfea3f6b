import { clamp, dot } from "../../core/numerics/sums.js";
import { equationOfState, isentropicAtEnthalpy } from "../../gas/thermo/equation-of-state.js";
import type { Mixture } from "../../gas/thermo/mixture.js";
import { fromFaceFrame, seenFromFace } from "../equations/navier-stokes/fluxes/face-frame.js";
import { eulerFlux, type State } from "../equations/navier-stokes/state.js";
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

/**
 * The gas of the given reservoir, expanded isentropically to the speed at which the cell's gas comes in, as in Eilmer.
 * The given velocity is the direction of inflow.
 */
function fromReservoir({ inside, outward, given }: BoundaryFace, gas: Mixture): State {
  const [still] = given.states;
  const gamma = (still.rho * still.a ** 2) / still.p;
  // A reservoir cannot push gas in faster than sound.
  const speed = clamp(-dot(inside[0].vel, outward), 0, still.a * Math.sqrt(2 / (gamma + 1)));
  const thermo = isentropicAtEnthalpy(equationOfState(gas, still.massf), still, -0.5 * speed ** 2);
  // Eilmer's ghost cells keep the reservoir's speed of sound, which sets how fast waves in the inlet die away.
  return { ...thermo, a: still.a, massf: still.massf, vel: still.vel.map((along) => speed * along) };
}

export const reservoirInflow: BoundaryRule = {
  takes: { states: 1 },
  ghosts: (face, gas) => [fromReservoir(face, gas), fromReservoir(face, gas)],
  surface: fromReservoir,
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
  isPlaced: true,
  surface: ({ given }) => given.states[2],
};

export const givenFlux: BoundaryRule = {
  ...givenGhosts,
  takes: { states: 3, flux: true },
  flux: ({ given }) => given.flux,
};
