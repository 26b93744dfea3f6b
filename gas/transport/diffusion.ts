/** Each species' diffusivity in a mixture, times the density: ρD in kg/(m s). */
import { P_atm } from "../constants.js";
import type { Species } from "../species/species.js";
import { sum } from "../sums.js";
import {
  mixtureHeatCapacity,
  moleFractions,
  type Fractions,
  type Mixture,
  type WholeThermo,
} from "../thermo/mixture.js";

/** A species without Lennard-Jones data collides as nitrogen does. */
const NITROGEN = { sigma: 3.621, epsilon: 97.53 };
/** Gives a pure gas the diffusivity of its limit. */
const TRACE = 1e-12;

/** Ω(1,1)* at the reduced temperature kT/ε (Neufeld, Janzen and Aziz 1972, J. Chem. Phys. 57, 1100). */
function collisionIntegral(T: number): number {
  const decays = 0.193 * Math.exp(-0.47635 * T) + 1.03587 * Math.exp(-1.52996 * T) + 1.76474 * Math.exp(-3.89411 * T);
  return 1.06036 * T ** -0.1561 + decays;
}

/** Chapman and Enskog's coefficient in m²/s (Bird, Stewart and Lightfoot, Transport Phenomena, equation 17.3-12). */
export function binaryDiffusivity(a: Species, b: Species, p: number, T: number): number {
  const sigma = 0.5 * ((a.sigma ?? NITROGEN.sigma) + (b.sigma ?? NITROGEN.sigma));
  const epsilon = Math.sqrt((a.epsilon ?? NITROGEN.epsilon) * (b.epsilon ?? NITROGEN.epsilon));
  const constant = (1.8583e-7 * P_atm * Math.sqrt(1e-3 / a.M + 1e-3 / b.M)) / sigma ** 2;
  return (constant * ((T * Math.sqrt(T)) / p)) / collisionIntegral(T / epsilon);
}

interface Conditions extends WholeThermo {
  readonly massf: Fractions;
  readonly k: number;
}

/** Blanc's law, Dᵢ = (1 − xᵢ) / Σⱼ xⱼ/Dᵢⱼ. */
function mixtureAveraged(species: readonly Species[], gas: Mixture, { rho, p, T, massf }: Conditions): number[] {
  const x = moleFractions(gas, massf).map((fraction) => fraction + TRACE);
  return species.map((one, i) => {
    const others = species.map((_, j) => j).filter((j) => j !== i);
    return (
      (rho * sum(others.map((j) => x[j]))) / sum(others.map((j) => x[j] / binaryDiffusivity(one, species[j], p, T)))
    );
  });
}

export const DIFFUSION_COEFFICIENTS = [
  "constant_lewis_number",
  "species_specific_lewis_numbers",
  "binary_diffusion",
] as const;

export function diffusivities(
  type: (typeof DIFFUSION_COEFFICIENTS)[number],
  lewisNumber: number,
  species: readonly Species[],
  gas: Mixture,
  at: Conditions,
): number[] {
  if (type === "binary_diffusion") return mixtureAveraged(species, gas, at);
  const thermal = at.k / mixtureHeatCapacity(gas, at.massf, at.T);
  return species.map(({ Lewis = 1 }) => thermal / (type === "constant_lewis_number" ? lewisNumber : Lewis));
}
