/**
 * Entropy variables. The convex entropy is −ρs, with the entropy of mixing, so they are w = ((g − v²/2)/T, v/T, −1/T), with
 * a Gibbs energy g for each species. A flux f through the area vector n conserves entropy if [w]·f = [ψ], where ψ = p v·n/T
 * (Tadmor 2016, §3).
 */
import { inverseLogMean, mean } from "../../../../core/numerics/means.js";
import { dot } from "../../../../core/numerics/sums.js";
import { P_atm } from "../../../../gas/constants.js";
import { equationOfState } from "../../../../gas/thermo/equation-of-state.js";
import { fitEnthalpy, fitEntropy } from "../../../../gas/thermo/fit.js";
import { concentrations, ofEachSpecies, type Mixture } from "../../../../gas/thermo/mixture.js";
import { isDense, logActivityCoefficients, momentsOf } from "../../../../gas/thermo/redlich-kwong.js";
import type { Vector } from "../../values.js";
import { kineticEnergy, type Conserved, type State } from "../state.js";

/** Whether each species is a gas with p = ρRT. */
export const isPerfect = (gas: Mixture): boolean => !gas.table && !isDense(gas) && gas.gasConstants.every((R) => R > 0);

/** Whether it is one such gas, with constant specific heats. */
export const isIdeal = (gas: Mixture): boolean => isPerfect(gas) && gas.constantHeats && gas.molarMasses.length === 1;

/** What depends on temperature alone, for one species as a perfect gas. */
export interface Thermal {
  readonly R: number;
  readonly energy: number;
  readonly cv: number;
  /** g/T − R ln ρ. */
  readonly phi: number;
}

export function thermalsAt(gas: Mixture, T: number): Thermal[] {
  const logT = Math.log(T);
  const fits = ofEachSpecies(gas, T, (fit) => ({ h: fitEnthalpy(fit, T, logT), s: fitEntropy(fit, T, logT).value }));
  return fits.map(({ h, s }, k) => {
    const R = gas.gasConstants[k];
    const phi = h.value * (1 / T) - s + R * (logT + Math.log((R > 0 ? R : 1) / P_atm));
    return { R, energy: h.value - R * T, cv: h.slope - R, phi };
  });
}

/** The density that an absent species is taken to have, so that its logarithm is finite. */
export const TRACE = 1e-150;

/** A state with its species apart, worked out once for all the fluxes that it enters. The compiler drops what is not read. */
export type Point = State & { readonly parts: readonly (Thermal & { readonly density: number })[] };

export function pointOf(gas: Mixture, state: State): Point {
  const density = (k: number): number => (state.massf.length > 1 ? state.rho * state.massf[k] + TRACE : state.rho);
  const parts = gas.table ? [] : thermalsAt(gas, state.T).map((own, k) => ({ ...own, density: density(k) }));
  return { ...state, parts };
}

/** Below this relative jump in temperature, a quadrature is nearer to a mean energy than a quotient of differences is. */
const SMALL_JUMP = 2e-3;

/** Each species' mean energy over 1/T, which is [φ]/[1/T] (Aiello et al. 2025, equation 5; Oblapenko and Torrilhon 2024, 12). */
export function meanEnergies(gas: Mixture, left: Point, right: Point): number[] {
  const [product, jump] = [left.T * right.T, right.T - left.T];
  const pairs = left.parts.map((own, k) => [own, right.parts[k]]);
  if (gas.constantHeats) {
    const T = product * inverseLogMean(left.T, right.T);
    return thermalsAt(gas, 1).map(({ energy, cv }) => energy - cv + cv * T);
  }
  const corrected = (l: Thermal, r: Thermal): number =>
    mean(l.energy, r.energy) + (jump / product / 12) * (l.cv * left.T ** 2 - r.cv * right.T ** 2);
  return Math.abs(jump) < SMALL_JUMP * left.T
    ? pairs.map(([l, r]) => corrected(l, r))
    : pairs.map(([l, r]) => (l.phi - r.phi) * (product / jump));
}

/** g/T of each species. */
function potentials(gas: Mixture, point: Point): number[] {
  const { rho, u, p, T, massf, parts } = point;
  if (gas.table) return [(u + p / rho) / T - equationOfState(gas, massf).entropy(point)];
  const logGammas = logActivityCoefficients(gas, momentsOf(gas, concentrations(gas, rho, massf)), T);
  return parts.map(({ R, phi, density }, k) => phi + R * (Math.log(density) + logGammas[k]));
}

/** They pair with conserved quantities. In a mixture the species stand for the mass. */
export function entropyVariables(gas: Mixture, point: Point): Conserved {
  const beta = 1 / point.T;
  const own = potentials(gas, point).map((potential) => potential - beta * kineticEnergy(point.vel));
  return {
    mass: own.length > 1 ? 0 : own[0],
    momentum: point.vel.map((v) => beta * v),
    energy: -beta,
    species: own.length > 1 ? own : [],
    scalars: point.scalars.map(() => 0),
  };
}

/** ψ. */
export const fluxPotential = ({ p, T, vel }: State, n: Vector): number => p * dot(vel, n) * (1 / T);
