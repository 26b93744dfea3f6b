/** The law of mass action (Gollan & Jacobs 2020, §3.1 and §3.2). Concentrations are in mol/m³. */
import { R_universal } from "../gas/constants.js";
import { clamp, sum } from "../core/numerics/sums.js";
import { standardGibbsEnergies, type Mixture } from "../gas/thermo/mixture.js";
import { isDense, logActivityCoefficients, momentsOf, pressureAt, type Moments } from "../gas/thermo/redlich-kwong.js";
import type { Mechanism, Reaction, Term } from "./mechanism.js";
import { rateCoefficient } from "./rate-laws.js";

export type Concentrations = readonly number[];

/** A rate coefficient, or a rate of progress, in each direction of one reaction. */
export interface BothWays {
  readonly forward: number;
  readonly backward: number;
}

/** [M]. `total` is the concentration of all the gas. */
function thirdBodies({ colliders }: Reaction, y: Concentrations, total: number): number {
  return colliders ? colliders.usual * total + weighted(colliders.excess, y) : 0;
}

function weighted(terms: readonly Term[], values: readonly number[]): number {
  let total = 0;
  for (const { species, count } of terms) total += count * values[species];
  return total;
}

/** Each species' term in ln Kc: ln(p°/RT) − G/RT (equations 3.8 to 3.11). */
function equilibriumTerms(gas: Mixture, T: number, standardPressure: number | "data"): number[] {
  const logT = Math.log(T);
  return standardGibbsEnergies(gas, T).map((g, s) => {
    const pressure = standardPressure === "data" ? gas.standardPressures[s] : standardPressure;
    return Math.log(pressure / R_universal) - logT - g * (gas.molarMasses[s] / R_universal) * (1 / T);
  });
}

/**
 * Marks the reactions whose Kc can be a product of one factor for each species without overflow, which saves an
 * exponential for each reaction. The factors are checked at both limits of temperature.
 */
export function withFactors(gas: Mixture, mechanism: Mechanism): Mechanism {
  const { reactions, settings } = mechanism;
  const { lower, upper } = settings.tempLimits;
  const [cold, hot] = [lower, upper].map((T) => equilibriumTerms(gas, T, settings.standardPressure));
  const largestExponent = ({ change }: Reaction): number =>
    sum(
      change.map(({ species, count }) => Math.abs(count) * Math.max(Math.abs(cold[species]), Math.abs(hot[species]))),
    );
  return {
    ...mechanism,
    reactions: reactions.map((reaction) => ({ ...reaction, factorises: largestExponent(reaction) < 620 })),
  };
}

/**
 * In a real gas, mass action takes activity concentrations (Kogekar et al. 2018, equations 19 and 21), so the activity
 * coefficients are multiplied into the rate coefficients here. `moments` are those of `y` (see redlich-kwong.ts), for a
 * caller that has them as variables.
 */
export function rateCoefficients(
  gas: Mixture,
  mechanism: Mechanism,
  temperature: number,
  y: Concentrations,
  moments: Moments = momentsOf(gas, y),
): BothWays[] {
  const { reactions, settings } = mechanism;
  const T = clamp(temperature, settings.tempLimits.lower, settings.tempLimits.upper);
  const needsEquilibrium = reactions.some(({ reversible, forward, backward }) => reversible && !(forward && backward));
  const logFactors = needsEquilibrium ? equilibriumTerms(gas, T, settings.standardPressure) : [];
  const factors = logFactors.map((logFactor) => Math.exp(logFactor));
  const inverses = factors.map((factor) => 1 / factor);
  const activities = isDense(gas) ? logActivityCoefficients(gas, moments, temperature) : undefined;
  const { p } = pressureAt(moments, temperature);
  return reactions.map((reaction) => {
    const { forward, backward, reversible, change, bystander } = reaction;
    const at = { T, p, thirdBody: thirdBodies(reaction, y, moments[0]) };
    const oneWay = (law: typeof forward, opposite: typeof forward, from: readonly Term[], sign: number): number => {
      const activity = activities
        ? weighted(from, activities) - (bystander === undefined ? 0 : activities[bystander])
        : 0;
      if (law) return rateCoefficient(law, at, activity);
      if (!reversible || !opposite) return 0;
      if (!reaction.factorises) return rateCoefficient(opposite, at, activity + sign * weighted(change, logFactors));
      let k = rateCoefficient(opposite, at, activity);
      for (const { species, count } of change)
        k *= (sign * count > 0 ? factors[species] : inverses[species]) ** Math.abs(count);
      return k;
    };
    return {
      forward: oneWay(forward, backward, reaction.reactants, 1),
      backward: oneWay(backward, forward, reaction.products, -1),
    };
  });
}

/** In mol/m³. Below this, a rate of fractional, zero or negative order becomes linear, so it ends when its species does. */
const SCARCE = 1e-10;

function massAction(terms: readonly Term[], y: Concentrations): number {
  let product = 1;
  for (const { species, count } of terms) {
    const c = y[species];
    const isWhole = Number.isInteger(count) && count > 0;
    product *= count === 1 ? c : isWhole ? c ** count : c * (Math.abs(c) + SCARCE) ** (count - 1);
  }
  return product;
}

/** Each reaction's rates of progress in mol/(m³ s): the two terms of equation 3.2. */
export function ratesOfProgress(
  reactions: readonly Reaction[],
  k: readonly BothWays[],
  y: Concentrations,
  total: number,
): BothWays[] {
  return reactions.map((reaction, r) => {
    const M = reaction.thirdBody ? thirdBodies(reaction, y, total) : 1;
    return {
      forward: k[r].forward * massAction(reaction.reactants, y) * M,
      backward: k[r].backward * massAction(reaction.products, y) * M,
    };
  });
}

/** d[X]/dt of each species (equation 3.3). */
export function netRates(reactions: readonly Reaction[], progress: readonly BothWays[], y: Concentrations): number[] {
  const rates = y.map(() => 0);
  for (let r = 0; r < reactions.length; r++) {
    const net = progress[r].forward - progress[r].backward;
    for (const { species, count } of reactions[r].change) rates[species] += count * net;
  }
  return rates;
}

/** The moles of each species that reactions make, in mol/(m³ s). */
export function molarSources(
  gas: Mixture,
  mechanism: Mechanism,
  T: number,
  y: Concentrations,
  moments: Moments = momentsOf(gas, y),
): number[] {
  const k = rateCoefficients(gas, mechanism, T, y, moments);
  return netRates(mechanism.reactions, ratesOfProgress(mechanism.reactions, k, y, moments[0]), y);
}

/** d[X]/dt as production less loss, both positive (equation 3.4). */
export function productionAndLoss(
  reactions: readonly Reaction[],
  progress: readonly BothWays[],
  y: Concentrations,
): { production: number[]; loss: number[] } {
  const production = y.map(() => 0);
  const loss = y.map(() => 0);
  for (let r = 0; r < reactions.length; r++) {
    const { forward, backward } = progress[r];
    for (const { species, count } of reactions[r].change) {
      production[species] += Math.abs(count) * (count > 0 ? forward : backward);
      loss[species] += Math.abs(count) * (count > 0 ? backward : forward);
    }
  }
  return { production, loss };
}
