/** A gas of given composition, whatever its model. Everything is SI and per kilogram. */
import { enthalpyOf } from "./inversion.js";
import type { Fractions, Mixture, Thermo, WholeThermo } from "./mixture.js";
import { perfectGas } from "./perfect-gas.js";
import { realGas } from "./real-gas.js";
import { isDense } from "./redlich-kwong.js";
import { tabulatedGas } from "./tabulated-gas.js";

export interface Caloric {
  readonly u: number;
  readonly h: number;
  readonly a: number;
  readonly cp: number;
  readonly cv: number;
  readonly gamma: number;
  /** The universal constant over the molar mass. */
  readonly R: number;
  /** At fixed temperature. */
  readonly dpdrho: number;
}

/**
 * Each `from…` gives a state from two of its properties. A `guess` is a nearby temperature, or NaN. Where there is no such
 * state, T is not positive; and where it is not stable, `a` is NaN.
 */
export interface EquationOfState {
  fromPT(p: number, T: number): WholeThermo;
  fromRhoU(rho: number, u: number, guess: number): Thermo;
  fromRhoT(rho: number, T: number): WholeThermo;
  fromRhoP(rho: number, p: number, guess: number): WholeThermo;
  fromPU(p: number, u: number, guess: number): WholeThermo;
  fromPH(p: number, h: number, guess: number): WholeThermo;
  fromPS(p: number, s: number, guess: number): WholeThermo;
  fromHS(h: number, s: number, near: { readonly p: number; readonly T: number }): WholeThermo;
  /** As in Eilmer, it leaves out the entropy of mixing the gas model's species. */
  entropy(state: WholeThermo): number;
  /** It reads only those properties of the state that the model is a function of. */
  caloric(state: WholeThermo): Caloric;
}

export function equationOfState(gas: Mixture, massf: Fractions): EquationOfState {
  if (gas.table) return tabulatedGas(gas.table);
  return isDense(gas) ? realGas(gas, massf) : perfectGas(gas, massf);
}

/** Whether a search gave a state that can exist. */
export const isState = (gas: Mixture, { T, a }: Thermo): boolean => T > 0 && (!isDense(gas) || a > 0);

/** The gas that has the entropy of `from`, and `gain` more enthalpy. */
export function isentropicAtEnthalpy(gas: EquationOfState, from: WholeThermo, gain: number): WholeThermo {
  return gas.fromHS(enthalpyOf(from) + gain, gas.entropy(from), from);
}
