/** Viscosity and thermal conductivity of a mixture. */
import type { GasDescription } from "../species/species.js";
import { dot, normalised, sum } from "../sums.js";
import { moleFractions, speciesHeatCapacities, type Fractions, type Mixture } from "../thermo/mixture.js";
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

export function transport({ model, species }: GasDescription, gas: Mixture, massf: Fractions, T: number): Transport {
  const cp = speciesHeatCapacities(gas, T);
  const mu = species.map((one) => speciesViscosity(one, T));
  const k = species.map((one, s) => speciesConductivity(one, T, mu[s], cp[s]));
  if (model === "ThermallyPerfectGas") return gordonMcBride(moleFractions(gas, massf), gas.molarMasses, mu, k);
  return herningZipperer(massf, gas.molarMasses, mu, k);
}
