import { equationOfState } from "../../gas/thermo/equation-of-state.js";
import type { Mixture } from "../../gas/thermo/mixture.js";
import type { Conserved, State, Vector } from "../equations/navier-stokes/state.js";

/** What a condition supplies to its rule at one face. */
export interface Given {
  readonly states: readonly State[];
  /** Out of the block, per area. */
  readonly flux?: Conserved;
}

/** What a rule can see at one face. */
export interface BoundaryFace {
  /** The cell at the face, and the next one in. */
  readonly inside: readonly State[];
  /** The unit normal that points out of the block. */
  readonly outward: Vector;
  readonly given: Given;
}

/** The compiled part of a boundary condition. */
export interface BoundaryRule {
  /** How many states it is given at each face, and whether a flux too. */
  readonly takes?: { readonly states: number; readonly flux?: boolean };
  /** The two ghost cells, nearest first. */
  readonly ghosts: (face: BoundaryFace, gas: Mixture) => readonly State[];
  /** Whether they hold the flow at the centres of a facet's `ghosts`, and not merely what the face should see. */
  readonly isPlaced?: boolean;
  /** The flux out of the block, per area, if it is not the flux calculator's. */
  readonly flux?: (face: BoundaryFace, gas: Mixture) => Conserved | undefined;
  /** The gas at the face itself, for viscous terms. By default it is the cell's. */
  readonly surface?: (face: BoundaryFace, gas: Mixture) => State;
  /** Present on a wall, which no species crosses. */
  readonly wall?: { readonly slips: boolean; readonly insulated: boolean };
}

/** The same gas and velocity, at another pressure and temperature. */
export function atPT(gas: Mixture, state: State, p: number, T: number): State {
  return { ...state, ...equationOfState(gas, state.massf).fromPT(p, T) };
}
