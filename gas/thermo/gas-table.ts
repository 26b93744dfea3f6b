/**
 * A gas that is tabulated against density and internal energy, and interpolated bilinearly. The columns are ratios that
 * are constant in an ideal gas, so beyond its edges the table goes on as one.
 */
import { entriesAt } from "../../core/numerics/intrinsics.js";
import { clamp } from "../../core/numerics/sums.js";
import type { Thermo } from "./properties.js";

export interface Axis {
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

export const COLUMNS = ["temperature", "pressure", "sound", "entropy", "cv", "mu", "k"] as const;

/** With e = u − `zeroEnergy`, the columns are T/e, p/ρe, a²/e, the Cp of {@link entropyFrom}, Cv, μ and k. */
export interface GasTable extends Readonly<Record<(typeof COLUMNS)[number], Float64Array>> {
  /** Of ln ρ. It is the index that changes fastest. */
  readonly density: Axis;
  /** Of e, or of ln e. */
  readonly energy: Axis & { readonly logarithmic: boolean };
  readonly zeroEnergy: number;
  /** How far the table is extrapolated beyond its edges, in cells. Further out, the columns are held constant. */
  readonly extrapolation: number;
  readonly reference: { readonly s1: number; readonly T1: number; readonly p1: number };
  /** The largest relative errors of interpolation, if they are known. */
  readonly errors?: Thermo;
}

function placeOn({ first, step, count }: Axis, x: number, extrapolation: number): { cell: number; weight: number } {
  const position = clamp((x - first) / step, -extrapolation, count - 1 + extrapolation);
  const cell = clamp(Math.floor(position), 0, count - 2);
  return { cell, weight: position - cell };
}

/** A function that gives any column's value at this state. */
export function interpolator(table: GasTable, rho: number, u: number): (column: Float64Array) => number {
  const { density, energy, extrapolation } = table;
  const e = u - table.zeroEnergy;
  const across = placeOn(density, Math.log(rho), extrapolation);
  const along = placeOn(energy, energy.logarithmic ? Math.log(e) : e, extrapolation);
  const corner = along.cell * density.count + across.cell;
  return (column) => {
    const [a, b, c, d] = entriesAt(column, corner, [0, 1, density.count, density.count + 1]);
    const [low, high] = [a + across.weight * (b - a), c + across.weight * (d - c)];
    return low + along.weight * (high - low);
  };
}

export function tabulatedThermo(table: GasTable, rho: number, u: number): Thermo {
  const [at, e] = [interpolator(table, rho, u), u - table.zeroEnergy];
  return { T: e * at(table.temperature), p: rho * e * at(table.pressure), a: Math.sqrt(e * at(table.sound)) };
}

export function tabulatedTransport(table: GasTable, rho: number, u: number): { mu: number; k: number } {
  const at = interpolator(table, rho, u);
  return { mu: at(table.mu), k: at(table.k) };
}

/**
 * s = s₁ + Cp ln(T/T₁) − R ln(p/p₁). The table's Cp is an effective one, chosen so that this gives the true entropy.
 */
export function entropyFrom({ s1, T1, p1 }: GasTable["reference"], cp: number, rho: number, { p, T }: Thermo): number {
  return s1 + cp * Math.log(T / T1) - (p / (rho * T)) * Math.log(p / p1);
}
