import type { Transport } from "../../../../gas/transport/mixing.js";
import type { GasPhysics } from "../settings.js";
import type { State } from "../state.js";

/** A quantity per mass, φ, that the gas carries: ∂(ρφ)/∂t + ∇·(ρφv) = ∇·(Γ∇φ), and any sources. */
export interface TransportedScalar {
  /** Its key in the `scalars` of a flow state, and in results. */
  readonly name: string;
  readonly units: string;
  /** Γ, in kg/(m s). None of it crosses a wall. */
  diffusivity(state: State, transport: Transport): number;
}

/** The scalars that some physics brings to a job. */
export type ScalarModel = (physics: GasPhysics) => TransportedScalar[];
