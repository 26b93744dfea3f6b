/** How far a flow is from steady, in sums over its cells that every integrator reports alike. */
import { dot } from "../../core/numerics/sums.js";
import type { Reductions, Semidiscretisation } from "../discretisations/semidiscretisation.js";
import { listed, type Conservative, type Primitive } from "../equations/values.js";
import { AXIS_NAMES, zeros } from "../equations/variables.js";
import type { Model } from "../job/model.js";

export interface SizedCell {
  readonly state: Primitive;
  readonly conserved: Conservative;
  readonly inverseVolume: number;
  readonly planeArea: number;
}

/** The time that the fastest wave takes to cross a square or cube of the cell's size. */
export function transitTime({ equations, settings }: Model, { state, inverseVolume, planeArea }: SizedCell): number {
  const axes = AXIS_NAMES.slice(0, settings.dimensions);
  const speeds = axes.map((along) =>
    equations.waveSpeed(
      state,
      axes.map((axis) => (axis === along ? 1 : 0)),
    ),
  );
  return Math.pow(settings.axisymmetric ? planeArea : 1 / inverseVolume, 1 / axes.length) / Math.max(...speeds);
}

export interface ResidualSums {
  /** Of dU/dt, for each equation. */
  readonly squares: readonly number[];
  /** Of the fraction by which U changes while a wave crosses the cell, for all the equations together. */
  readonly scaledSquares: number;
  /** Of dU/dt times the volume, for the first equation, which is that of mass. */
  readonly massGain: number;
}

/** Weighting a cell by its transit time keeps the thin ones at a wall, whose first residual is huge, from hiding all the others. */
export function residualSums(model: Model, rate: Conservative, cell: SizedCell): ResidualSums {
  const { equations } = model;
  const [shape, transit] = [zeros(equations.variables.conserved), transitTime(model, cell)];
  const [rates, magnitudes] = [listed(rate, shape), listed(equations.magnitudes(cell.state), shape)];
  const scaled = rates.map((value, e) => (value * transit) / magnitudes[e]);
  return {
    squares: rates.map((value) => value * value),
    scaledSquares: dot(scaled, scaled),
    massGain: rates[0] / cell.inverseVolume,
  };
}

export interface ResidualNorms {
  /** Euclidean norms of dU/dt, in SI units: of each equation, and of all together. */
  readonly byEquation: readonly number[];
  readonly absolute: number;
  /** The root mean square of the fraction by which a cell changes while a wave crosses it. */
  readonly scaled: number;
  /** The size of the net flow of mass into the domain, in kg/s. */
  readonly massBalance: number;
}

export const residualReductions = (semi: Semidiscretisation): Reductions<ResidualSums> =>
  semi.reductions<ResidualSums>("sum", {
    squares: listed(zeros(semi.equations.variables.conserved)),
    scaledSquares: 0,
    massGain: 0,
  });

/** Every rank must call it. */
export function normsOf(sums: Reductions<ResidualSums>, { partition }: Semidiscretisation): ResidualNorms {
  const parts = sums.inTileOrder();
  const total = (of: (part: ResidualSums) => number): number => parts.reduce((sofar, part) => sofar + of(part), 0);
  const byEquation = parts[0].squares.map((_, e) => Math.sqrt(total(({ squares }) => squares[e])));
  return {
    byEquation,
    absolute: Math.hypot(...byEquation),
    scaled: Math.sqrt(total(({ scaledSquares }) => scaledSquares) / partition.cellCount),
    massBalance: Math.abs(total(({ massGain }) => massGain)),
  };
}
