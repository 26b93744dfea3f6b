/** Viscosity in Pa s and thermal conductivity in W/(m K) of one species. */
import { R_universal } from "../constants.js";
import type { CeaTransport, Species, Sutherland } from "../species/species.js";
import { clamp } from "../../core/numerics/sums.js";
import { onInterval } from "../thermo/fit.js";
import { kineticConductivity, kineticViscosity } from "./kinetic-theory.js";

const MICROPOISE = 1e-7;
const MICROWATT_PER_CM_K = 1e-4;

/** Nitrogen's viscosity, as a power law within 7% of CEA's fit from 300 K to 5000 K. */
const NITROGEN = { M: 0.0280134, at1000K: 4.12e-5, exponent: 0.69 };

export function sutherland({ reference, T_ref, S }: Sutherland, T: number): number {
  const ratio = T / T_ref;
  return (reference * ratio * Math.sqrt(ratio) * (T_ref + S)) / (T + S);
}

/**
 * CEA's fit, ln x = A ln T + B/T + C/T² + D (Gollan & Jacobs 2020, §2.1). Outside its range the 1/T terms run away,
 * so it goes on as a power law with the exponent of its end, kept between those of hard spheres and Maxwell molecules.
 */
export function ceaFit({ segments }: CeaTransport, T: number): number {
  const ranges = segments.map((segment) => ({ lower: segment.T_lower, segment }));
  const { A, B, C, D } = onInterval(ranges, T, (range) => range.segment);
  const inside = clamp(T, segments[0].T_lower, segments[segments.length - 1].T_upper);
  const inverse = 1 / inside;
  const exponent = clamp(A - (B + 2 * C * inverse) * inverse, 0.5, 1);
  return Math.exp(A * Math.log(inside) + (B + C * inverse) * inverse + D + exponent * Math.log(T * inverse));
}

/** A species without data is taken to collide as nitrogen does, so its viscosity scales with √M. */
export function speciesViscosity(species: Species, T: number): number {
  const { viscosity: law, M } = species;
  if (law.model === "kinetic theory") return kineticViscosity(species, T);
  if (law.model === "CEA") return MICROPOISE * ceaFit(law, T);
  if (law.model === "Sutherland") return sutherland(law, T);
  if (law.model === "constant") return law.value;
  return NITROGEN.at1000K * Math.sqrt(M / NITROGEN.M) * (T / 1000) ** NITROGEN.exponent;
}

/** A species without data follows Eucken's relation. `mu` and `cp` are the species' own at `T`. */
export function speciesConductivity(species: Species, T: number, mu: number, cp: number): number {
  const { conductivity: law, M } = species;
  if (law.model === "kinetic theory") return kineticConductivity(species, T, mu, cp);
  if (law.model === "CEA") return MICROWATT_PER_CM_K * ceaFit(law, T);
  if (law.model === "Sutherland") return sutherland(law, T);
  if (law.model === "constant") return law.value;
  if (law.model === "constPrandtl") return (mu * cp) / law.Prandtl;
  return mu * (cp + (1.25 * R_universal) / M);
}
