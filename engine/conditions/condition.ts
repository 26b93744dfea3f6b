/** A boundary condition is a compiled rule, and something outside the kernels that supplies the rule's data. */
import type { Given } from "../boundaries/boundary-rule.js";
import type { BoundaryKind } from "../boundaries/rules.js";
import type { Rotation } from "../mesh/geometry/rotation.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import type { FaceShape } from "../mesh/grids/cell-geometry.js";
import type { Side } from "../mesh/grids/grid.js";
import type { Index } from "../mesh/grids/indices.js";
import type { Block, Join } from "../job/block.js";
import type { FlowCondition } from "../job/flow-condition.js";
import type { StageContext } from "../job/hooks.js";

/** One cell's face on a boundary. */
export interface Facet extends FaceShape {
  /** Its number among the boundary's facets. */
  readonly place: number;
  /** Its cell, and the next one in. In an unstructured block they are the same. */
  readonly cell: Index;
  readonly behind: Index;
  /** The unit normal that points out of the block, which is `normal` times `outsign`. */
  readonly outward: Vector3;
  readonly outsign: number;
  /** The centres of the two ghost cells, nearest first. */
  readonly ghosts: readonly Vector3[];
}

/** A whole side of a block. */
export interface Boundary {
  readonly block: Block;
  readonly side: Side;
  readonly facets: readonly Facet[];
}

/** For each facet of a boundary, the unstructured block and the face of it that lie beyond. */
export interface BlockInterface {
  readonly blocks: Int32Array;
  readonly faces: Int32Array;
  /** What turns a vector there into one here. */
  readonly turn?: Rotation;
}

/** A rigid motion from a boundary to the place that its ghost cells are copied from. `turn` takes vectors back. */
export interface Mapping {
  readonly place: (point: Vector3) => Vector3;
  readonly turn?: Rotation;
}

export interface Condition {
  readonly kind: BoundaryKind;
  /** Names by which loads are asked for, and by which users' functions know the boundary. */
  readonly group?: string;
  readonly label?: string;
  /** How a deck gave it, which is recorded so that a resume can tell a change. */
  readonly definition?: object;
  /** The one state that every facet is given, if there is no `supply`. */
  readonly flowState?: FlowCondition;
  /** Gives each facet's data: once, or before every stage if it is `unsteady`. */
  readonly supply?: (boundary: Boundary, moment: StageContext) => (facet: Facet) => Given;
  readonly unsteady?: boolean;
  /** The face whose cells `supply` reads, if it stands in for a join. */
  readonly join?: Join;
  /** Present if its ghost cells are only copies of other cells, whose velocities it turns by `rotation`. */
  readonly copying?: { readonly rotation?: Rotation; readonly mapping?: Mapping };
  /** Present if those cells meet it face to face. Then the kernels need no `supply`. */
  readonly seam?: BlockInterface;
}

/** The conditions that a program can give. */
export type BoundaryCondition =
  | { readonly kind: "slipWall" | "entropyStableWall" | "simpleOutflow" | "copiedOutflow" | "linearOutflow" }
  | { readonly kind: "supersonicInflow" | "constantFlux" | "ambient" | "farField"; readonly flowState: FlowCondition };
