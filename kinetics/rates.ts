/** The law of mass action (Gollan & Jacobs 2020, §3.1 and §3.2). Concentrations are in mol/m³. */
import { R_universal } from "../gas/constants.js";
import { clamp, dot, sum } from "../gas/sums.js";
import { standardGibbsEnergies, type Mixture } from "../gas/thermo/mixture.js";
import type { Mechanism, Reaction, Term } from "./mechanism.js";
import { rateCoefficient } from "./rate-laws.js";

export type Concentrations = readonly number[];

/** A rate coefficient, or a rate of progress, in each direction of one reaction. */
export interface BothWays {
  readonly forward: number;
  readonly backward: number;
}

function colliders({ efficiencies }: Reaction, y: Concentrations): number {
  return efficiencies ? dot(efficiencies, y) : 0;
}

/** Each species' share of ln Kc: ln(p°/RT) − G/RT (equations 3.8 to 3.11). */
function equilibriumShares(gas: Mixture, T: number, standardPressure: number): number[] {
  const logConcentration = Math.log(standardPressure / R_universal) - Math.log(T);
  return standardGibbsEnergies(gas, T).map((g, s) => logConcentration - (g / gas.gasConstants[s]) * (1 / T));
}

export function rateCoefficients(
  gas: Mixture,
  mechanism: Mechanism,
  temperature: number,
  y: Concentrations,
): BothWays[] {
  const { reactions, settings } = mechanism;
  const T = clamp(temperature, settings.tempLimits.lower, settings.tempLimits.upper);
  const needsEquilibrium = reactions.some(({ reversible, forward, backward }) => reversible && !(forward && backward));
  const shares = needsEquilibrium ? equilibriumShares(gas, T, settings.standardPressure) : [];
  return reactions.map((reaction) => {
    const { forward, backward, reversible, change } = reaction;
    const M = colliders(reaction, y);
    const logKc = (): number => sum(change.map(({ species, count }) => count * shares[species]));
    const oneWay = (law: typeof forward, opposite: typeof forward, sign: number): number => {
      if (law) return rateCoefficient(law, T, M);
      return reversible && opposite ? rateCoefficient(opposite, T, M, sign * logKc()) : 0;
    };
    return { forward: oneWay(forward, backward, 1), backward: oneWay(backward, forward, -1) };
  });
}

function massAction(terms: readonly Term[], y: Concentrations): number {
  let product = 1;
  for (const { species, count } of terms) {
    // An integrator's trial state can dip below zero, where a fractional power has no value.
    const base = Number.isInteger(count) ? y[species] : Math.max(y[species], 0);
    product *= count === 1 ? base : base ** count;
  }
  return product;
}

/** Each reaction's rates of progress in mol/(m³ s): the two terms of equation 3.2. */
export function ratesOfProgress(reactions: readonly Reaction[], k: readonly BothWays[], y: Concentrations): BothWays[] {
  return reactions.map((reaction, r) => {
    const M = reaction.thirdBody ? colliders(reaction, y) : 1;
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

/** The mass of each species that reactions make, in kg/(m³ s). */
export function massSources(gas: Mixture, mechanism: Mechanism, T: number, y: Concentrations): number[] {
  const progress = ratesOfProgress(mechanism.reactions, rateCoefficients(gas, mechanism, T, y), y);
  return netRates(mechanism.reactions, progress, y).map((rate, s) => rate * gas.molarMasses[s]);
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
