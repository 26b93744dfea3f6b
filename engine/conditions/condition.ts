/** A boundary condition is a compiled rule, and something outside the kernels that supplies the rule's data. */
import type { Given } from "../boundaries/boundary-rule.js";
import type { BoundaryKind } from "../boundaries/rules.js";
import type { Vector3 } from "../geometry/vector3.js";
import type { FaceShape } from "../grids/cell-geometry.js";
import type { Face, Index } from "../grids/indices.js";
import type { Block, Join } from "../job/block.js";
import type { FlowCondition } from "../job/flow-condition.js";
import type { Moment } from "../job/hooks.js";

/** One cell's face on a boundary. */
export interface Facet extends FaceShape {
  readonly cell: Index;
  /** The unit normal that points out of the block. */
  readonly outward: Vector3;
  /** The centres of the two ghost cells, nearest first. */
  readonly ghosts: readonly Vector3[];
}

/** A whole face of a block. */
export interface Boundary {
  readonly block: Block;
  readonly face: Face;
  readonly facets: readonly Facet[];
}

export interface Condition {
  readonly kind: BoundaryKind;
  /** Names by which loads are asked for, and by which users' functions know the boundary. */
  readonly group?: string;
  readonly label?: string;
  /** The one state that every facet is given, if there is no `supply`. */
  readonly flowState?: FlowCondition;
  /** Gives each facet's data: once, or before every stage if it is `unsteady`. */
  readonly supply?: (boundary: Boundary, moment: Moment) => (facet: Facet) => Given;
  readonly unsteady?: boolean;
  /** The face whose cells `supply` reads, if it stands in for a join. */
  readonly join?: Join;
}

/** The conditions that a program can give. */
export type BoundaryCondition =
  | { readonly kind: "slipWall" | "simpleOutflow" | "copiedOutflow" | "linearOutflow" }
  | { readonly kind: "supersonicInflow" | "constantFlux" | "ambient"; readonly flowState: FlowCondition };
