/** Redlich and Kwong's constants of a species, from its critical point. */
import { P_atm, R_universal } from "../constants.js";
import type { Site } from "../../core/input/readers.js";
import { NITROGEN } from "../transport/kinetic-theory.js";
import type { Species } from "./species.js";

/** K and Pa, from Cantera's `critical-properties.yaml`. Water's is from Kogekar et al. (2018), Table 2. */
const CRITICAL_POINTS: Readonly<Record<string, readonly number[]>> = {
  ...{ N2: [126.2, 3.39e6], O2: [154.58, 5.043e6], H2: [32.98, 1.293e6], H2O: [647.1, 217.7 * P_atm] },
  ...{ CO: [133.4, 3.5e6], CO2: [304.2, 7.39e6], CH2O: [402.7, 6.59e6], CH3OH: [513, 8.01e6], C2H5OH: [515.8, 6.36e6] },
  ...{ CH4: [190.7, 4.63e6], C2H2: [309.2, 6.25e6], C2H4: [282.8, 5.11e6], C2H6: [305.4, 4.88e6] },
  ...{ C3H6: [365, 4.61e6], C3H8: [369.7, 4.25e6], C4H6: [425.1, 4.33e6], C4H8: [419.6, 4.02e6] },
  ...{ C4H10: [425.6, 3.76e6], iC4H10: [407.7, 3.68e6], C5H12: [470, 3.36e6], C6H6: [562, 4.89e6] },
  ...{ C12H26: [659.5, 1.83e6], C16H34: [734.3, 1.53e6] },
};

const OMEGA_B = (Math.cbrt(2) - 1) / 3;
const OMEGA_A = 1 / (27 * OMEGA_B);

interface Constants {
  readonly a: number;
  readonly b: number;
}

/** The constants that put the equation's own critical point at `Tc` and `pc`. */
export function fromCriticalPoint(Tc: number, pc: number): Constants {
  return { a: (OMEGA_A * R_universal ** 2 * Tc ** 2.5) / pc, b: (OMEGA_B * R_universal * Tc) / pc };
}

/**
 * From the tabulated critical point, or else from the Lennard-Jones data by corresponding states with nitrogen: Tc goes
 * as ε, and pc as ε/σ³.
 */
function usualConstants({ name, sigma, epsilon }: Species): Constants | undefined {
  const known = Object.keys(CRITICAL_POINTS).find((key) => key.toLowerCase() === name.toLowerCase());
  if (known) return fromCriticalPoint(CRITICAL_POINTS[known][0], CRITICAL_POINTS[known][1]);
  if (!sigma || !epsilon) return undefined;
  const [[Tc, pc], depth] = [CRITICAL_POINTS.N2, epsilon / NITROGEN.epsilon];
  return fromCriticalPoint(Tc * depth, pc * depth * (NITROGEN.sigma / sigma) ** 3);
}

/** The species with its constants. `how` tells the user how to give any that are missing. */
export function asRealGas(species: Species, site: Site, how: string): Species {
  if (species.condensed || species.b !== undefined) return species;
  const constants =
    usualConstants(species) ?? site.fail(`the critical point of '${species.name}' is not known. Give it as ${how}.`);
  return { ...species, ...constants };
}
