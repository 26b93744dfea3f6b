/**
 * Zhang and Shu's limiter (2010). An element's nodes are drawn towards its mean, just far enough for all to be states of the gas.
 * Composition has a share of its own, so that a trace species does not flatten the flow.
 */
import { internalEnergy, type Mixture } from "../../gas/thermo/mixture.js";
import { combination, kineticEnergy, type Conserved } from "../equations/navier-stokes/state.js";
import { decoded } from "../equations/navier-stokes/decoding.js";
import type { Physics } from "./physics.js";
import type { Updated } from "./update-kernels.js";

/** No node keeps less than this fraction of its element's mean density, or heat. */
const FLOOR = 1e-3;
/** A species may be negative by this fraction of the density. */
const NEGLIGIBLE = 1e-12;

export interface Contents {
  readonly amounts: Conserved;
  readonly volume: number;
}

/** Adds a node to its element's contents. */
export function elementContents(
  _: Physics,
  { sofar, conserved, volume }: { sofar: Contents; conserved: Conserved; volume: number },
): Contents {
  return { amounts: combination([1, volume], [sofar.amounts, conserved]), volume: sofar.volume + volume };
}

export interface LimitedNode {
  readonly conserved: Conserved;
  readonly element: Contents;
  /** The shares of their departures that the element's nodes keep: of composition, and then of everything. */
  readonly kept: readonly number[];
}

const meanOf = ({ amounts, volume }: Contents): Conserved => combination([1 / volume], [amounts]);

/** The share of the way from `mean` to `own` that stays above `floor`. */
const shareAbove = (floor: number, mean: number, own: number): number =>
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

export function keptComposition(_: Physics, { conserved, element, kept }: LimitedNode): number {
  const mean = meanOf(element);
  const shares = evenly(conserved, mean).map((even, k) =>
    shareAbove(-NEGLIGIBLE * mean.mass, even, conserved.species[k]),
  );
  return Math.min(kept[0], ...shares);
}

export function keptDeparture({ gas }: Physics, { conserved, element, kept }: LimitedNode): number {
  const mean = meanOf(element);
  const forMass = shareAbove(FLOOR * mean.mass, mean.mass, conserved.mass);
  const heat = heatOf(gas, mean);
  const dense = drawn(withComposition(conserved, mean, kept[0]), mean, forMass);
  return Math.min(kept[1], forMass * shareAbove(FLOOR * heat, heat, heatOf(gas, dense)));
}

/** `T` is a guess. */
export function limitedNode(
  { gas }: Physics,
  { conserved: own, element, kept, T }: LimitedNode & { T: number },
): Updated {
  const mean = meanOf(element);
  const conserved = drawn(withComposition(own, mean, kept[0]), mean, kept[1]);
  const { state, fault } = decoded(gas, conserved, T);
  return { conserved, state, fault: [fault, fault] };
}
