/** What a job's own code can do while the flow runs. */
import type { StageContext } from "../boundaries/stage-context.js";
import type { Conserved } from "../equations/navier-stokes/state.js";
import type { CellAddress } from "../mesh/cell-address.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";

export interface Hooks {
  /** Gives each cell's sources of mass, momentum, energy, species and scalars, per volume. */
  readonly sources?: (context: StageContext) => (address: CellAddress, centre: Vector3) => Conserved;
  /** Called before anything is written, so that a mistake in the hooks costs no results. */
  readonly begin?: (context: StageContext) => void;
  readonly beforeStep?: (context: StageContext) => void;
  readonly afterStep?: (context: StageContext) => void;
  readonly afterSnapshot?: (context: StageContext) => void;
}
