/** What every time scheme's kernel is given, and how it ends. */
import type { Bound } from "../compiler/ports.js";
import type { Balance } from "../discretisations/cell-residual.js";
import type { States } from "../discretisations/tile-boundary.js";
import type { TileOperator, Updated } from "../discretisations/tile-operator.js";
import type { CellContents } from "../equations/equations.js";
import { FAULT } from "../equations/faults.js";
import { combination, type Conservative } from "../equations/values.js";
import type { Model } from "../job/model.js";
import type { Call } from "../runtime/operations.js";
import type { Optional } from "../runtime/port-structures.js";

/** The flow's time step. With local time steps, each cell stretches it by how much slower its signals are. */
export interface Step {
  readonly dt: number;
  readonly local?: { readonly own: number; readonly fastest: number };
}

export function durationOf({ settings }: Model, { dt, local }: Step): number {
  return local ? dt * Math.min(local.fastest / local.own, settings.local_time_stepping_limit_factor) : dt;
}

export interface Stage {
  readonly step: Step;
  readonly cell: Balance;
  /** The cell at the start of the step, or with low storage at the start of the stage. */
  readonly start: Conservative;
  /** In a run that falls back to first order: 1 if the cell has done so, and 0 if not. */
  readonly troubled?: number;
}

/** The fault code after a stage of a run that falls back, where decoding `found` one or none. */
function fallbackFault(
  { equations }: Model,
  { cell, start, troubled = 0 }: Stage,
  after: CellContents,
  found: number,
): number {
  // First-order fluxes overdraw no species, so one that is negative there was so before, and inflow will make it up.
  if (troubled > 0) return found === FAULT.composition ? 0 : found;
  return found === 0 && equations.isDraining({ conserved: start, state: cell.state }, after) ? FAULT.draining : found;
}

/** The cell once it has changed at this `rate` for the whole step. */
export function advanced(model: Model, stage: Stage, rate: Conservative): Updated {
  const conserved = combination([1, durationOf(model, stage.step)], [stage.start, rate]);
  const { state, fault: found } = model.equations.decode(conserved, stage.cell.state);
  const fault = stage.troubled === undefined ? found : fallbackFault(model, stage, { conserved, state }, found);
  return { conserved, state, fault: [fault, fault] };
}

/** Where one stage of one tile reads and writes. */
export interface StagePorts {
  readonly operator: TileOperator;
  readonly states: States;
  readonly inputs: Bound<Stage>;
  /** Its `conserved` is the spare set, which the step must end in. Until then a scheme may use that as it likes. */
  readonly outputs: Bound<Updated>;
  readonly registers: readonly Bound<Conservative>[];
  /** For an iterated scheme: where the tile leaves the most that a pass changed a cell. */
  readonly change: Optional;
}

/** One time scheme. It knows nothing of cells and faces. */
export interface TimeScheme {
  /** For each stage, the fraction of the step at which its residual is taken. */
  readonly times: readonly number[];
  /** How many more sets of conserved amounts it needs. */
  readonly registers: number;
  /** The calls that follow a stage's fluxes. */
  update(stage: number, ports: StagePorts): Call[];
  /** The stages in turn, if that is not simply each once. `change` gives the largest of all the tiles' changes. */
  sequence?(change: () => number): Iterable<number>;
}
