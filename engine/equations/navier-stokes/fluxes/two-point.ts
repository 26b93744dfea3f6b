/**
 * Symmetric fluxes between two points, through an area vector `n` of any length. They have no dissipation. Finite volumes
 * add some, and the discontinuous Galerkin method takes them between the nodes of an element.
 */
import { logMean, mean } from "../../../../core/numerics/means.js";
import { dot, sum } from "../../../../core/numerics/sums.js";
import type { Mixture } from "../../../../gas/thermo/mixture.js";
import type { Vector } from "../../values.js";
import { meanEnergies, TRACE, type Point } from "../entropy/variables.js";
import { eachCarried, kineticEnergy, ofParts, type Conserved, type State } from "../state.js";

export type TwoPointFlux = (left: Point, right: Point, n: Vector, gas: Mixture) => Conserved;

export const meanVelocity = (left: State, right: State): Vector => left.vel.map((v, d) => mean(v, right.vel[d]));

/** `masses` are the fluxes of the species, which all carry the velocity `vel`, and the mean of the two points' scalars. */
function fluxOf(
  [left, right]: readonly Point[],
  masses: readonly number[],
  vel: Vector,
  p: number,
  n: Vector,
  energy: number,
): Conserved {
  const momentum = vel.map((v, d) => sum(masses) * v + p * n[d]);
  return ofParts(masses, momentum, energy, eachCarried(left, right, mean).scalars);
}

/** The work of pressure that leaves a flow of uniform pressure and velocity so. */
export const productWork = (left: State, right: State, n: Vector): number =>
  mean(left.p * dot(right.vel, n), right.p * dot(left.vel, n));

/** What conserves entropy and kinetic energy: each species moves at its logarithmic mean density, with its mean energy. */
function convected(left: Point, right: Point, n: Vector, gas: Mixture, p: number, work: number): Conserved {
  const vel = meanVelocity(left, right);
  const speed = mean(dot(left.vel, n), dot(right.vel, n));
  const least = left.parts.length > 1 ? logMean(TRACE, TRACE) : 0;
  const masses = left.parts.map(({ density }, k) => (logMean(density, right.parts[k].density) - least) * speed);
  const energy = dot(masses, meanEnergies(gas, left, right)) + 0.5 * sum(masses) * dot(left.vel, right.vel);
  return fluxOf([left, right], masses, vel, p, n, energy + work);
}

/** Ranocha and Gassner (2022), equation 14. For thermally perfect gases it is that of Aiello, De Michele and Coppola (2025). */
export const ranocha: TwoPointFlux = (left, right, n, gas) =>
  convected(left, right, n, gas, mean(left.p, right.p), productWork(left, right, n));

/** Ranocha (2018), equation 52. For mixtures it is that of Oblapenko and Torrilhon (2024), equations 9 to 12. */
export const chandrashekar: TwoPointFlux = (left, right, n, gas) => {
  const p = (left.p * right.T + right.p * left.T) / (left.T + right.T);
  return convected(left, right, n, gas, p, p * dot(meanVelocity(left, right), n));
};

export const gammaOf = ({ parts: [{ R, cv }] }: Point): number => 1 + R / cv;

/** Ismail and Roe (2009), Appendix A, in their variables √(ρ/p), √(ρ/p) v and √(ρp). */
export const ismailRoe: TwoPointFlux = (left, right, n) => {
  const gamma = gammaOf(left);
  const [l, r] = [left, right].map(({ rho, p }) => Math.sqrt(rho / p));
  const [z1, z5] = [mean(l, r), logMean(l * left.p, r * right.p)];
  const vel = left.vel.map((v, d) => mean(l * v, r * right.vel[d]) * (1 / z1));
  const p = mean(l * left.p, r * right.p) * (1 / z1);
  const mass = z1 * z5 * dot(vel, n);
  const enthalpy = 0.5 * (((gamma + 1) / (gamma - 1)) * (z5 / logMean(l, r)) + p);
  return fluxOf([left, right], [mass], vel, p, n, enthalpy * dot(vel, n) + mass * kineticEnergy(vel));
};

/** Shima et al. (Ranocha and Gassner 2022, equation 36). It keeps kinetic energy and pressure equilibrium, but not entropy. */
export const shima: TwoPointFlux = (left, right, n) => {
  const vel = meanVelocity(left, right);
  const masses = left.massf.map((f, k) => mean(left.rho * f, right.rho * right.massf[k]) * dot(vel, n));
  const energy =
    mean(left.rho * left.u, right.rho * right.u) * dot(vel, n) + 0.5 * sum(masses) * dot(left.vel, right.vel);
  return fluxOf([left, right], masses, vel, mean(left.p, right.p), n, energy + productWork(left, right, n));
};

/** Kennedy and Gruber (2008), in which every factor is averaged by itself. It keeps kinetic energy alone. */
export const kennedyGruber: TwoPointFlux = (left, right, n) => {
  const [vel, p] = [meanVelocity(left, right), mean(left.p, right.p)];
  const mass = mean(left.rho, right.rho) * dot(vel, n);
  const energy = mean(left.u + kineticEnergy(left.vel), right.u + kineticEnergy(right.vel));
  const masses = left.massf.map((f, k) => mass * mean(f, right.massf[k]));
  return fluxOf([left, right], masses, vel, p, n, mass * energy + p * dot(vel, n));
};
