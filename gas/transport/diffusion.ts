/** Each species' diffusivity in a mixture, times the density: ρD in kg/(m s). */
import type { Species } from "../species/species.js";
import { sum } from "../../core/numerics/sums.js";
import { equationOfState } from "../thermo/equation-of-state.js";
import { moleFractions, type Fractions, type Mixture } from "../thermo/mixture.js";
import type { WholeThermo } from "../thermo/properties.js";
import { binaryDiffusivity } from "./kinetic-theory.js";

/** Added to each mole fraction, so that Blanc's law is not 0/0 in a pure gas. */
const TRACE = 1e-12;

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
  const thermal = at.k / equationOfState(gas, at.massf).caloric(at).cp;
  return species.map(({ Lewis = 1 }) => thermal / (type === "constant_lewis_number" ? lewisNumber : Lewis));
}
