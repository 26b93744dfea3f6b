/** The flow in a cell or on one side of a face, and the quantities that are conserved. All are SI. */
import { dot, sum } from "../../../core/numerics/sums.js";
import type { Fractions, Mixture } from "../../../gas/thermo/mixture.js";
import type { WholeThermo } from "../../../gas/thermo/properties.js";
import type { Settings } from "../../job/settings.js";

/** Two components in 2D, and three in 3D. */
export type Vector = readonly number[];

export interface State extends WholeThermo {
  /** In a flux function, the first component is normal to the face and points from left to right. */
  readonly vel: Vector;
  readonly massf: Fractions;
}

/** Amounts per volume, or their fluxes or rates of change. A gas of one species has no `species`. */
export interface Conserved {
  readonly mass: number;
  readonly momentum: Vector;
  readonly energy: number;
  readonly species: readonly number[];
}

/** Σ weightₙ termₙ. */
export function combination(weights: readonly number[], terms: readonly Conserved[]): Conserved {
  const combined = (part: (term: Conserved) => number): number => dot(weights, terms.map(part));
  return {
    mass: combined((term) => term.mass),
    momentum: terms[0].momentum.map((_, d) => combined((term) => term.momentum[d])),
    energy: combined((term) => term.energy),
    species: terms[0].species.map((_, s) => combined((term) => term.species[s])),
  };
}

export const difference = (a: Conserved, b: Conserved): Conserved => combination([1, -1], [a, b]);

/** From the mass of each species, even if there is only one. */
export function ofParts(masses: readonly number[], momentum: Vector, energy: number): Conserved {
  return { mass: sum(masses), momentum, energy, species: masses.length > 1 ? masses : [] };
}

export const partsOf = ({ mass, species }: Conserved): readonly number[] => (species.length > 0 ? species : [mass]);

export function kineticEnergy(vel: Vector): number {
  return 0.5 * dot(vel, vel);
}

export function totalEnthalpy({ u, p, rho, vel }: State): number {
  return u + p / rho + kineticEnergy(vel);
}

/** What an amount of `mass` takes with it, at this velocity, energy per mass and composition. */
export function carried(mass: number, vel: Vector, energy: number, massf: Fractions): Conserved {
  const species = massf.length > 1 ? massf.map((f) => mass * f) : [];
  return { mass, momentum: vel.map((v) => mass * v), energy: mass * energy, species };
}

/** Jacobs, MB_CNS, equation 2. */
export function conservedOf({ rho, u, vel, massf }: State): Conserved {
  return carried(rho, vel, u + kineticEnergy(vel), massf);
}

export const jumpOf = (left: State, right: State): Conserved => difference(conservedOf(right), conservedOf(left));

/** What a mass flux brings from the side whose state is given. */
export function convected(mass: number, state: State): Conserved {
  return carried(mass, state.vel, totalEnthalpy(state), state.massf);
}

/** `flux` with a pressure added to its normal momentum. */
export function withPressure(flux: Conserved, p: number): Conserved {
  return { ...flux, momentum: flux.momentum.map((value, d) => (d === 0 ? value + p : value)) };
}

/** The flux of the Euler equations through a face, for a state in the face's frame. */
export function eulerFlux(state: State): Conserved {
  return withPressure(convected(state.rho * state.vel[0], state), state.p);
}

/** What a mass flux brings from whichever side is upwind. */
export function upwinded(mass: number, left: State, right: State): Conserved {
  const upwind = (fromLeft: number, fromRight: number): number => (mass >= 0 ? fromLeft : fromRight);
  return carried(
    mass,
    left.vel.map((v, d) => upwind(v, right.vel[d])),
    upwind(totalEnthalpy(left), totalEnthalpy(right)),
    left.massf.map((f, s) => upwind(f, right.massf[s])),
  );
}

/** All the numbers of `conserved` in one list. */
export function listed({ mass, momentum, energy, species }: Conserved): number[] {
  return [mass, energy, ...momentum, ...species];
}

/** The inverse of {@link listed}. */
export function unlisted([mass, energy, ...rest]: readonly number[], dimensions: number): Conserved {
  return { mass, energy, momentum: rest.slice(0, dimensions), species: rest.slice(dimensions) };
}

export interface FluxContext extends Pick<Settings, "M_inf" | "entropy_dissipation"> {
  readonly gas: Mixture;
  /** The distance between the two cells, over the time step. */
  readonly gridSpeed: number;
}

/** A numerical flux, per area and in the face's frame. */
export type FluxFunction = (left: State, right: State, context: FluxContext) => Conserved;
