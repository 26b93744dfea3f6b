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
  /** The fraction of a cell for which the trend of the last one is followed. */
  readonly overreach: number;
  readonly reference: { readonly s1: number; readonly T1: number; readonly p1: number };
  /** The largest relative errors of interpolation, if they are known. */
  readonly errors?: Thermo;
}

function placeOn({ first, step, count }: Axis, x: number, overreach: number): { cell: number; share: number } {
  const position = clamp((x - first) / step, -overreach, count - 1 + overreach);
  const cell = clamp(Math.floor(position), 0, count - 2);
  return { cell, share: position - cell };
}

/** A function that gives any column's value at this state. */
export function interpolator(table: GasTable, rho: number, u: number): (column: Float64Array) => number {
  const { density, energy, overreach } = table;
  const e = u - table.zeroEnergy;
  const across = placeOn(density, Math.log(rho), overreach);
  const along = placeOn(energy, energy.logarithmic ? Math.log(e) : e, overreach);
  const corner = along.cell * density.count + across.cell;
  return (column) => {
    const [a, b, c, d] = entriesAt(column, corner, [0, 1, density.count, density.count + 1]);
    const [low, high] = [a + across.share * (b - a), c + across.share * (d - c)];
    return low + along.share * (high - low);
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

/** s = s₁ + Cp ln(T/T₁) − R ln(p/p₁), for a Cp that is whatever makes this true. */
export function entropyFrom({ s1, T1, p1 }: GasTable["reference"], cp: number, rho: number, { p, T }: Thermo): number {
  return s1 + cp * Math.log(T / T1) - (p / (rho * T)) * Math.log(p / p1);
}
