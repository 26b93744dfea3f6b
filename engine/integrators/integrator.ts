import type { CellAddress } from "../mesh/cell-address.js";
import type { Clock } from "./clock.js";
import type { ResidualNorms } from "./residual-norms.js";

/** A cell that a step left invalid, and its fault code. */
export interface Fault extends CellAddress {
  readonly code: number;
}

/** What the time loop asks of any way to take steps. Every rank must make each call. */
export interface Integrator {
  /**
   * Takes one step. If that leaves invalid cells, it gives them, and the flow stays as it was.
   * @param troubled The cells of every rank that are to have first-order fluxes. Without it, only the first invalid cell may be given.
   */
  advance(clock: Clock, dt: number, troubled?: readonly CellAddress[]): Fault[];
  /** The most times a second that a signal crosses any cell that is being stepped. */
  signalRate(clock: Clock): number;
  /** How fast the step that has just been taken changed the flow. */
  residualNorms?(): ResidualNorms;
}

/** Acts between steps: to record the flow, to steer it, or to stop the run. It does not know the time scheme. */
export interface Callback {
  beforeStep?(clock: Readonly<Clock>, dt: number): void;
  /** @param before The time at which the step began. */
  afterStep?(clock: Readonly<Clock>, before: number): void;
  /** After each step that a steady run takes on a coarser grid, before its first. */
  afterCoarseStep?(): void;
  /** Whether the loop is to break off after this step. All ranks must answer alike. */
  interrupts?(clock: Readonly<Clock>): boolean;
}
