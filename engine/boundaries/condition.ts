/** A boundary condition is a compiled rule, and something outside the kernels that gives the rule its parameters. */
import type { FlowCondition } from "../equations/navier-stokes/flow-condition.js";
import type { Rotation } from "../mesh/geometry/rotation.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import type { BlockInterface, Join } from "../mesh/mesh-block.js";
import type { Boundary, BoundaryFace } from "./boundary-faces.js";
import type { JobView, StageContext } from "./stage-context.js";

/** A rigid motion from a boundary to the place that its ghost cells are copied from. `turn` takes vectors back. */
export interface Mapping {
  readonly place: (point: Vector3) => Vector3;
  readonly turn?: Rotation;
}

/** Gives the parameters at each face of a boundary. */
export type Supply<P> = (boundary: Boundary, context: StageContext) => (face: BoundaryFace) => P;

/** A condition on the rule named `K`, whose parameters are `P`. */
export interface ConditionOn<K extends string, P> {
  readonly kind: K;
  /** Names by which loads are asked for, and by which users' functions know the boundary. */
  readonly group?: string;
  readonly label?: string;
  /** How a deck gave it, which is recorded so that a resume can tell a change. */
  readonly definition?: object;
  /** For a rule that takes one state, the state of every face. */
  readonly flowState?: FlowCondition;
  /** Or else the parameters of every face. */
  readonly parameters?: (job: JobView) => P;
  /** Or else those of each face: found once, or before every stage if it is `unsteady`. */
  readonly supply?: Supply<P>;
  readonly unsteady?: boolean;
  /** The face whose cells `supply` reads, if it stands in for a join. */
  readonly join?: Join;
  /** Present if its ghost cells are only copies of other cells, whose velocities it rotates by `rotation`. */
  readonly copying?: { readonly rotation?: Rotation; readonly mapping?: Mapping };
  /** Present if those cells meet it face to face. Then the kernels need no `supply`. */
  readonly interface?: BlockInterface;
}

/** The conditions that a program can give. */
export type BoundaryCondition =
  | { readonly kind: "slipWall" | "entropyStableWall" | "simpleOutflow" | "copiedOutflow" | "linearOutflow" }
  | { readonly kind: "supersonicInflow" | "constantFlux" | "ambient" | "farField"; readonly flowState: FlowCondition };
