import type { Mixture } from "../../../../gas/thermo/mixture.js";
import type { DISSIPATIONS } from "../entropy/dissipation.js";
import type { Conserved, State } from "../state.js";

export interface FluxContext {
  readonly gas: Mixture;
  readonly M_inf: number;
  readonly entropy_dissipation: (typeof DISSIPATIONS)[number];
  /** The distance between the two cells, over the time step. */
  readonly gridSpeed: number;
}

/** A numerical flux, per area and in the face's frame. */
export type FluxFunction = (left: State, right: State, context: FluxContext) => Conserved;
