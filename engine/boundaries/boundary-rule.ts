import type { Mixture } from "../../gas/thermo/mixture.js";
import type { Conserved, State, Vector } from "../fluxes/state.js";

/** What a boundary condition can see at one face. */
export interface BoundaryFace {
  /** The cell at the face, and the next one in. */
  readonly inside: readonly State[];
  /** The unit normal that points out of the block. */
  readonly outward: Vector;
  /** The state that the deck gave the condition, if it takes one. */
  readonly given?: State;
}

export interface BoundaryRule {
  /** The two ghost cells, nearest first. */
  ghosts(face: BoundaryFace, gas: Mixture): readonly State[];
  /** The flux out of the block, per area, if it is not the flux calculator's. */
  flux?(face: BoundaryFace): Conserved;
}
