/** What a job's own code can do while the flow runs. */
import type { Conserved, State } from "../equations/navier-stokes/state.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import type { CellAddress } from "./block.js";
import type { Job } from "./job.js";

/** The run, as that code sees it. */
export interface StageContext {
  readonly job: Job;
  /** The time of the stage, and the size of its step, which is 0 before the first. */
  readonly time: number;
  readonly dt: number;
  readonly step: number;
  readonly stage: number;
  /** Numbers that are kept from step to step, and across a resume. */
  readonly memory: Record<string, number>;
  readonly stateAt: (address: CellAddress) => State;
}

export interface Hooks {
  /** Gives each cell's sources of mass, momentum, energy and species, per volume. */
  readonly sources?: (moment: StageContext) => (address: CellAddress, centre: Vector3) => Conserved;
  /** Called before anything is written, so that a mistake in the hooks costs no results. */
  readonly begin?: (moment: StageContext) => void;
  readonly beforeStep?: (moment: StageContext) => void;
  readonly afterStep?: (moment: StageContext) => void;
  readonly afterSnapshot?: (moment: StageContext) => void;
}
