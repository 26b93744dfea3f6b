/** From conserved quantities back to a state. */
import { normalised, sum } from "../../../core/numerics/sums.js";
import { equationOfState, isState } from "../../../gas/thermo/equation-of-state.js";
import type { Mixture } from "../../../gas/thermo/mixture.js";
import type { Thermo } from "../../../gas/thermo/properties.js";
import { isDense } from "../../../gas/thermo/redlich-kwong.js";
import type { Decoded } from "../equations.js";
import { FAULT } from "../faults.js";
import { kineticEnergy, type Conserved, type State } from "./state.js";

/** Why this is not a state of the gas, or else `otherwise`. */
export function faultOf(gas: Mixture, thermo: Thermo, otherwise: number): number {
  return thermo.T > 0 && thermo.T < Infinity
    ? !isDense(gas) || isState(gas, thermo)
      ? otherwise
      : FAULT.spinodal
    : FAULT.temperature;
}

/** Reconstruction can leave a trace species slightly negative. It stays in the conserved sum, and counts as none. */
const presentIn = ({ mass, species }: Conserved): number[] =>
  species.length > 0 ? species.map((density) => Math.max(density, 0)) : [mass];

export const massFractionsIn = (conserved: Conserved): number[] => normalised(presentIn(conserved));

export function decoded(gas: Mixture, conserved: Conserved, guess: number): Decoded<State> {
  const { mass, momentum, energy, species, scalars: amounts } = conserved;
  const vel = momentum.map((value) => value * (1 / mass));
  const u = energy * (1 / mass) - kineticEnergy(vel);
  const present = presentIn(conserved);
  const massf = normalised(present);
  const thermo = equationOfState(gas, massf).fromRhoU(mass, u, guess);
  const compositionFault = species.length === 0 || sum(present) < 1.1 * mass ? 0 : FAULT.composition;
  const gasFault = faultOf(gas, thermo, compositionFault);
  const scalars = amounts.map((amount) => amount * (1 / mass));
  return { state: { ...thermo, rho: mass, u, vel, massf, scalars }, fault: mass > 0 ? gasFault : FAULT.density };
}

/** The whole state, from its pressure, temperature, velocity and what it carries. */
export function completed(gas: Mixture, given: State): Decoded<State> {
  const thermo = equationOfState(gas, given.massf).fromPT(given.p, given.T);
  return { state: { ...given, rho: thermo.rho, u: thermo.u, a: thermo.a }, fault: faultOf(gas, thermo, 0) };
}
