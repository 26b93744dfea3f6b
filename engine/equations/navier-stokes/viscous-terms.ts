/** Viscous stress, conduction and species diffusion (Jacobs, MB_CNS, equations 4 to 10). */
import { dot, sum } from "../../../core/numerics/sums.js";
import { speciesEnthalpies, type Mixture } from "../../../gas/thermo/mixture.js";
import type { Transport } from "../../../gas/transport/mixing.js";
import type { Conserved, Vector } from "./state.js";

/** Something for each quantity that diffuses. Without species diffusion, `massf` is empty. */
export interface Diffusing<T> {
  readonly vel: readonly T[];
  readonly T: T;
  readonly massf: readonly T[];
}

/** Applies `work` to each quantity. It gets a function that picks that quantity from any such set. */
export function eachDiffusing<R>(
  shape: Diffusing<unknown>,
  work: (pick: <T>(from: Diffusing<T>) => T) => R,
): Diffusing<R> {
  return {
    vel: shape.vel.map((_, d) => work((from) => from.vel[d])),
    T: work((from) => from.T),
    massf: shape.massf.map((_, s) => work((from) => from.massf[s])),
  };
}

export interface Coefficients extends Transport {
  /** ρD of each species that diffuses. */
  readonly rhoD: readonly number[];
}

/** What diffusion carries across a face, per area and along its normal. */
export interface Diffusion {
  /** The stress on the gas behind the face. */
  readonly traction: Vector;
  readonly conduction: number;
  readonly species: readonly number[];
}

/** The divergence of velocity. `hoopStrain` is the radial velocity over the radius in axisymmetric flow, or else 0. */
function dilatation(slopes: readonly Vector[], hoopStrain: number): number {
  return sum(slopes.map((slope, d) => slope[d])) + hoopStrain;
}

/** Equation 10, with Stokes's λ = −2μ/3. */
export function hoopStress(mu: number, slopes: readonly Vector[], hoopStrain: number): number {
  return 2 * mu * (hoopStrain - dilatation(slopes, hoopStrain) / 3);
}

/** @param inverseRadius 0 unless the flow is axisymmetric. */
export function diffusionAcross(
  normal: Vector,
  inverseRadius: number,
  values: Diffusing<number>,
  slopes: Diffusing<Vector>,
  { mu, k, rhoD }: Coefficients,
): Diffusion {
  const bulk = (2 / 3) * dilatation(slopes.vel, values.vel[1] * inverseRadius);
  const strain = (i: number): Vector => normal.map((_, j) => slopes.vel[i][j] + slopes.vel[j][i]);
  const fick = slopes.massf.map((slope, s) => -rhoD[s] * dot(slope, normal));
  return {
    traction: normal.map((n, i) => mu * (dot(strain(i), normal) - bulk * n)),
    conduction: -k * dot(slopes.T, normal),
    // Unequal diffusivities would move net mass, which a drift of the whole mixture takes back.
    species: fick.map((flux, s) => flux - values.massf[s] * sum(fick)),
  };
}

/** The heat that crosses, by conduction and as the enthalpy of the species. */
export function heatFlux(gas: Mixture, T: number, { conduction, species }: Diffusion): number {
  return species.length > 0 ? conduction + dot(species, speciesEnthalpies(gas, T)) : conduction;
}

export function diffusiveFlux(gas: Mixture, values: Diffusing<number>, diffusion: Diffusion): Conserved {
  const { traction, species } = diffusion;
  return {
    mass: 0,
    momentum: traction.map((stress) => -stress),
    energy: heatFlux(gas, values.T, diffusion) - dot(traction, values.vel),
    species: gas.molarMasses.length > 1 ? gas.molarMasses.map((_, s) => species[s] ?? 0) : [],
  };
}
