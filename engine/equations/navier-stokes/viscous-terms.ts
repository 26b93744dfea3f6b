/** Viscous stress, conduction and species diffusion (Jacobs, MB_CNS, equations 4 to 10). */
import { dot, sum } from "../../../core/numerics/sums.js";
import { speciesEnthalpies, type Mixture } from "../../../gas/thermo/mixture.js";
import type { Transport } from "../../../gas/transport/mixing.js";
import type { Vector } from "../values.js";
import type { Conserved } from "./state.js";

/** Something for each quantity that diffuses. Without species diffusion, `massf` is empty. */
export type Diffusing<T> = {
  readonly vel: readonly T[];
  readonly T: T;
  readonly massf: readonly T[];
  readonly scalars: readonly T[];
};

export type Coefficients = Readonly<Transport> & {
  /** ρD of each species that diffuses, and Γ of each scalar. */
  readonly rhoD: readonly number[];
  readonly scalars: readonly number[];
};

/** What diffusion carries across a face, per area and along its normal. */
export interface MolecularFluxes {
  /** The stress on the gas behind the face. */
  readonly traction: Vector;
  readonly conduction: number;
  readonly species: readonly number[];
  readonly scalars: readonly number[];
}

/** The divergence of velocity. `hoopStrain` is the radial velocity over the radius in axisymmetric flow, or else 0. */
function dilatation(gradients: readonly Vector[], hoopStrain: number): number {
  return sum(gradients.map((gradient, d) => gradient[d])) + hoopStrain;
}

/** Equation 10, with Stokes's λ = −2μ/3. */
export function hoopStress(mu: number, gradients: readonly Vector[], hoopStrain: number): number {
  return 2 * mu * (hoopStrain - dilatation(gradients, hoopStrain) / 3);
}

/** @param inverseRadius 0 unless the flow is axisymmetric. */
export function diffusionAcross(
  normal: Vector,
  inverseRadius: number,
  values: Diffusing<number>,
  gradients: Diffusing<Vector>,
  { mu, k, rhoD, scalars }: Coefficients,
): MolecularFluxes {
  const bulk = (2 / 3) * dilatation(gradients.vel, values.vel[1] * inverseRadius);
  const strain = (i: number): Vector => normal.map((_, j) => gradients.vel[i][j] + gradients.vel[j][i]);
  const fick = gradients.massf.map((gradient, s) => -rhoD[s] * dot(gradient, normal));
  return {
    traction: normal.map((n, i) => mu * (dot(strain(i), normal) - bulk * n)),
    conduction: -k * dot(gradients.T, normal),
    // Unequal diffusivities would move net mass, which a drift of the whole mixture takes back.
    species: fick.map((flux, s) => flux - values.massf[s] * sum(fick)),
    scalars: gradients.scalars.map((gradient, n) => -scalars[n] * dot(gradient, normal)),
  };
}

/** The heat that crosses, by conduction and as the enthalpy of the species. */
export function heatFlux(gas: Mixture, T: number, { conduction, species }: MolecularFluxes): number {
  return species.length > 0 ? conduction + dot(species, speciesEnthalpies(gas, T)) : conduction;
}

export function diffusiveFlux(gas: Mixture, values: Diffusing<number>, diffusion: MolecularFluxes): Conserved {
  const { traction, species } = diffusion;
  return {
    mass: 0,
    momentum: traction.map((stress) => -stress),
    energy: heatFlux(gas, values.T, diffusion) - dot(traction, values.vel),
    species: gas.molarMasses.length > 1 ? gas.molarMasses.map((_, s) => species[s] ?? 0) : [],
    scalars: diffusion.scalars,
  };
}
