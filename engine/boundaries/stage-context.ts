import type { Medium } from "../equations/navier-stokes/flow-condition.js";
import type { State } from "../equations/navier-stokes/state.js";
import type { CellAddress } from "../mesh/cell-address.js";
import type { MeshBlock } from "../mesh/mesh-block.js";

/** A job, as the code that supplies its boundary data and sources sees it. */
export interface JobView extends Medium {
  readonly blocks: readonly MeshBlock[];
  readonly settings: {
    readonly dimensions: number;
    readonly axisymmetric: boolean;
    readonly viscous: boolean;
    readonly user_pad_length: number;
  };
}

/** A run at one stage of a step, as that code sees it. */
export interface StageContext {
  readonly job: JobView;
  /** The time of the stage, and the size of its step, which is 0 before the first. */
  readonly time: number;
  readonly dt: number;
  readonly step: number;
  readonly stage: number;
  /** Numbers that are kept from step to step, and across a resume. */
  readonly memory: Record<string, number>;
  readonly stateAt: (address: CellAddress) => State;
}
