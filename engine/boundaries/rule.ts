/** The compiled part of a boundary condition, for any equations. It does not know which discretisation calls it. */
import type { Equations, Wall } from "../equations/equations.js";
import type { Conservative, Primitive, Vector } from "../equations/values.js";

/** What a rule can see at one face. */
export interface RuleInput<P, S = Primitive> {
  /** The cell at the face, and the next one in. */
  readonly inside: readonly S[];
  /** The unit normal that points out of the block. */
  readonly outward: Vector;
  readonly parameters: P;
}

/** `P` is what it is given at each face: any structure of numbers, such as `{ p }`. */
export interface Rule<P = object, S = Primitive, U = Conservative, E = Equations> {
  /** A sample of its parameters, for their shape. */
  parameters?(equations: E): P;
  /** The two ghost cells, nearest first. */
  ghosts(face: RuleInput<P, S>, equations: E): readonly S[];
  /** Whether they are the mirror image of the flow, so that a deeper stencil can go on reflecting. */
  readonly isMirror?: boolean;
  /** Whether they hold the flow at the centres of a face's `ghosts`, and not merely what the face should see. */
  readonly isPlaced?: boolean;
  /** The flow continued through the surface, if a viscous flow's gradients should see that in place of the nearest ghost. */
  extrapolated?(face: RuleInput<P, S>, equations: E): S;
  /** The flux out of the block, per area, if it is not the flux calculator's. */
  flux?(face: RuleInput<P, S>, equations: E): U;
  /** The state at the face itself, for viscous terms. By default it is the cell's. */
  surface?(face: RuleInput<P, S>, equations: E): S;
  readonly wall?: Wall;
}
