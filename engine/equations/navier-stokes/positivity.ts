/** What keeps a gas a gas: the bounds of Zhang and Shu's limiter (2010), and the signs that a cell is about to fail. */
import { internalEnergy, type Mixture } from "../../../gas/thermo/mixture.js";
import type { Constraint, CellContents } from "../equations.js";
import { combination } from "../values.js";
import { kineticEnergy, type Conserved, type State } from "./state.js";

/** No node keeps less than this fraction of its element's mean density, or heat. */
const FLOOR = 1e-3;
/** A species may be negative by this fraction of the density. */
const NEGLIGIBLE = 1e-12;

/** The fraction of the way from `mean` to `own` that stays above `floor`. */
const fractionAbove = (floor: number, mean: number, own: number): number =>
  own < floor ? Math.max(mean - floor, 0) / Math.max(mean - own, 1e-300) : 1;

/** What a node's species would be at its element's composition. */
const evenly = ({ mass }: Conserved, mean: Conserved): number[] => mean.species.map((own) => own * (mass / mean.mass));

function withComposition(own: Conserved, mean: Conserved, kept: number): Conserved {
  return { ...own, species: evenly(own, mean).map((even, k) => own.species[k] + (1 - kept) * (even - own.species[k])) };
}

const drawn = (own: Conserved, mean: Conserved, kept: number): Conserved =>
  kept < 1 ? combination([1 - kept, kept], [mean, own]) : own;

/** The internal energy per volume above that of the same gas when cold. It is concave in the conserved quantities. */
function heatOf(gas: Mixture, { mass, momentum, energy, species }: Conserved): number {
  const massf = species.length > 0 ? species.map((density) => density / mass) : [1];
  const cold = gas.table ? 0 : internalEnergy(gas, massf, 1e-9);
  return energy - kineticEnergy(momentum) / mass - mass * cold;
}

/** Composition is limited by itself first, so that a trace species does not flatten the flow. */
export function constraintsOf(gas: Mixture): Constraint<Conserved>[] {
  const composition: Constraint<Conserved> = {
    fraction: (own, mean) =>
      Math.min(...evenly(own, mean).map((even, k) => fractionAbove(-NEGLIGIBLE * mean.mass, even, own.species[k]))),
    limited: withComposition,
  };
  const densityAndHeat: Constraint<Conserved> = {
    fraction(own, mean) {
      const [forMass, heat] = [fractionAbove(FLOOR * mean.mass, mean.mass, own.mass), heatOf(gas, mean)];
      return forMass * fractionAbove(FLOOR * heat, heat, heatOf(gas, drawn(own, mean, forMass)));
    },
    limited: drawn,
  };
  return gas.molarMasses.length > 1 ? [composition, densityAndHeat] : [densityAndHeat];
}

/**
 * Beside a vacuum, a cell that is only just left positive has a wild velocity and temperature, and fails soon after.
 * So one is troubled if a stage halves its density, changes its temperature twofold as it empties, or overdraws a species.
 */
export function isDraining(
  { conserved: start, state: before }: CellContents<State, Conserved>,
  { conserved, state: { T } }: CellContents<State, Conserved>,
): boolean {
  const { mass, species } = conserved;
  const overdrawn = Math.max(0, ...species.map((density, s) => Math.min(start.species[s], 0) - density));
  return (
    mass < 0.5 * start.mass || T < 0.5 * before.T || (T > 2 * before.T && mass < start.mass) || overdrawn > 1e-4 * mass
  );
}
