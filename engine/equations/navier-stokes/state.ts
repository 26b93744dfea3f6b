/** The flow in a cell or on one side of a face, and the quantities that are conserved. All are SI. */
import { mean } from "../../../core/numerics/means.js";
import { dot, sum } from "../../../core/numerics/sums.js";
import type { Fractions } from "../../../gas/thermo/mixture.js";
import type { WholeThermo } from "../../../gas/thermo/properties.js";
import { difference, type Vector } from "../values.js";

/** What each kilogram of gas takes along as it moves. */
export type Carried = {
  readonly massf: Fractions;
  /** The transported scalars, per mass. */
  readonly scalars: readonly number[];
};

export type State = Readonly<WholeThermo> &
  Carried & {
    /** In a flux function, the first component is normal to the face and points from left to right. */
    readonly vel: Vector;
  };

/** Amounts per volume, or their fluxes or rates of change. A gas of one species has no `species`. */
export type Conserved = {
  readonly mass: number;
  readonly momentum: Vector;
  readonly energy: number;
  readonly species: readonly number[];
  readonly scalars: readonly number[];
};

/** What `pair` makes of each number that two states carry. */
export const eachCarried = (left: Carried, right: Carried, pair: (left: number, right: number) => number): Carried => ({
  massf: left.massf.map((f, s) => pair(f, right.massf[s])),
  scalars: left.scalars.map((value, n) => pair(value, right.scalars[n])),
});

/** From the mass of each species, even if there is only one. Together they take `scalars` along, per mass. */
export function ofParts(
  masses: readonly number[],
  momentum: Vector,
  energy: number,
  scalars: readonly number[],
): Conserved {
  const mass = sum(masses);
  return {
    mass,
    momentum,
    energy,
    species: masses.length > 1 ? masses : [],
    scalars: scalars.map((value) => mass * value),
  };
}

export const partsOf = ({ mass, species }: Conserved): readonly number[] => (species.length > 0 ? species : [mass]);

export function kineticEnergy(vel: Vector): number {
  return 0.5 * dot(vel, vel);
}

export function totalEnthalpy({ u, p, rho, vel }: State): number {
  return u + p / rho + kineticEnergy(vel);
}

/** What an amount of `mass` takes with it, at this velocity, energy per mass and composition. */
export function carried(mass: number, vel: Vector, energy: number, { massf, scalars }: Carried): Conserved {
  const species = massf.length > 1 ? massf.map((f) => mass * f) : [];
  return {
    mass,
    momentum: vel.map((v) => mass * v),
    energy: mass * energy,
    species,
    scalars: scalars.map((value) => mass * value),
  };
}

/** Jacobs, MB_CNS, equation 2. */
export function conservedOf(state: State): Conserved {
  return carried(state.rho, state.vel, state.u + kineticEnergy(state.vel), state);
}

export const jumpOf = (left: State, right: State): Conserved => difference(conservedOf(right), conservedOf(left));

/** What a mass flux brings from the side whose state is given. */
export function convected(mass: number, state: State): Conserved {
  return carried(mass, state.vel, totalEnthalpy(state), state);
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
    eachCarried(left, right, upwind),
  );
}

/** Gives a flux's mass the scalars of the upwind side, which keeps them bounded. `jumps` may have been reconstructed. */
export function withUpwindScalars(
  flux: Conserved,
  left: State,
  right: State,
  jumps = left.scalars.map((value, n) => right.scalars[n] - value),
): Conserved {
  const { scalars } = eachCarried(left, right, mean);
  return { ...flux, scalars: scalars.map((value, n) => flux.mass * value - 0.5 * Math.abs(flux.mass) * jumps[n]) };
}
