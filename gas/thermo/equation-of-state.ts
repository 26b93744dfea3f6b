/** A gas of given composition, whatever its model. Everything is SI and per kilogram. */
import { enthalpyOf } from "./inversion.js";
import type { Fractions, Mixture } from "./mixture.js";
import type { EquationOfState, Thermo, WholeThermo } from "./properties.js";
import { perfectGas } from "./perfect-gas.js";
import { realGas } from "./real-gas.js";
import { isDense } from "./redlich-kwong.js";
import { tabulatedGas } from "./tabulated-gas.js";

export function equationOfState(gas: Mixture, massf: Fractions): EquationOfState {
  if (gas.table) return tabulatedGas(gas.table);
  return isDense(gas) ? realGas(gas, massf) : perfectGas(gas, massf);
}

/** Whether a result of {@link EquationOfState} is a state that can exist. */
export const isState = (gas: Mixture, { T, a }: Thermo): boolean => T > 0 && (!isDense(gas) || a > 0);

/** The gas that has the entropy of `from`, and `gain` more enthalpy. */
export function isentropicAtEnthalpy(gas: EquationOfState, from: WholeThermo, gain: number): WholeThermo {
  return gas.fromHS(enthalpyOf(from) + gain, gas.entropy(from), from);
}
