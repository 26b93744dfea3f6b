/** Viscosity and thermal conductivity of a mixture. */
import type { GasDescription } from "../species/species.js";
import { dot, normalised, sum } from "../../core/numerics/sums.js";
import { tabulatedTransport } from "../thermo/gas-table.js";
import { pressureFractions, speciesHeatCapacities, type Fractions, type Mixture } from "../thermo/mixture.js";
import { speciesConductivity, speciesViscosity } from "./laws.js";

export interface Transport {
  /** Pa s. */
  readonly mu: number;
  /** W/(m K). */
  readonly k: number;
}

type PerSpecies = readonly number[];

/** Gordon and McBride's form of Wilke's rule (Gollan & Jacobs 2020, equations 2.16 to 2.19). */
export function gordonMcBride(x: Fractions, M: PerSpecies, mu: PerSpecies, k: PerSpecies): Transport {
  const phi = M.map((Mi, i) =>
    M.map((Mj, j) => {
      if (i === j) return 1;
      return 0.25 * (1 + Math.sqrt(mu[i] / mu[j]) * (Mj / Mi) ** 0.25) ** 2 * Math.sqrt((2 * Mj) / (Mi + Mj));
    }),
  );
  const psi = M.map((Mi, i) =>
    M.map((Mj, j) => phi[i][j] * (1 + (2.41 * (Mi - Mj) * (Mi - 0.142 * Mj)) / (Mi + Mj) ** 2)),
  );
  return {
    mu: sum(x.map((xi, i) => (xi * mu[i]) / dot(x, phi[i]))),
    k: sum(x.map((xi, i) => (xi * k[i]) / dot(x, psi[i]))),
  };
}

/** Herning and Zipperer's weights, f/√M (Jacobs, MB_CNS, equations 35 to 37), for any number of gases. */
export function herningZipperer(massf: Fractions, M: PerSpecies, mu: PerSpecies, k: PerSpecies): Transport {
  const weights = normalised(massf.map((f, s) => f / Math.sqrt(M[s])));
  return { mu: dot(weights, mu), k: dot(weights, k) };
}

/** Mathur, Tondon and Saxena's mean of the series and parallel conductivities, which goes with kinetic theory. */
function mathurSaxena(x: Fractions, k: PerSpecies): number {
  return 0.5 * (dot(x, k) + 1 / sum(x.map((xi, i) => xi / k[i])));
}

/** Only a tabulated gas reads `rho` and `u`, and only the others read `T`. */
export function transport(
  { model, species }: GasDescription,
  gas: Mixture,
  state: { readonly T: number; readonly rho: number; readonly u: number },
  massf: Fractions,
): Transport {
  if (gas.table) return tabulatedTransport(gas.table, state.rho, state.u);
  const { T } = state;
  const cp = speciesHeatCapacities(gas, T);
  const mu = species.map((one) => speciesViscosity(one, T));
  const k = species.map((one, s) => speciesConductivity(one, T, mu[s], cp[s]));
  if (model === "IdealGas" || model === "IdealGasMix") return herningZipperer(massf, gas.molarMasses, mu, k);
  const x = pressureFractions(gas, massf);
  const mixed = gordonMcBride(x, gas.molarMasses, mu, k);
  const isKinetic = species.every(({ conductivity }) => conductivity.model === "kinetic theory");
  return isKinetic ? { mu: mixed.mu, k: mathurSaxena(x, k) } : mixed;
}
