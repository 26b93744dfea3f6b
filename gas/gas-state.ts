import type { Composition } from "./composition.js";
import type { CeaSavedData } from "./equilibrium/equilibrium-gas.js";

/** The state of a gas, in SI units. Set two properties and `massf`, then let a `GasModel` fill in the rest. */
export class GasState {
  /** Pressure. */
  p = NaN;
  /** Temperature. */
  T = NaN;
  /** Density. */
  rho = NaN;
  /** Specific internal energy. */
  u = NaN;
  /** Speed of sound. */
  a = NaN;
  /** Viscosity. */
  mu = NaN;
  /** Thermal conductivity. */
  k = NaN;
  /** Mass fractions. They start as the model's first species alone. */
  massf: Composition = {};
  /** What the last update found, in a `CEAGas`. */
  declare ceaSavedData?: CeaSavedData;

  constructor(model: { readonly speciesNames: readonly string[] }) {
    model.speciesNames.forEach((name, s) => (this.massf[name] = s === 0 ? 1 : 0));
  }
}
