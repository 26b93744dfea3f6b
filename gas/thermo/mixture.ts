/**
 * A mixture of perfect gases (Gollan & Jacobs 2020, §2.2). An ideal gas is the case of one interval with constant
 * specific heats. Everything is SI and per kilogram. For a gas of any model, see equation-of-state.ts.
 */
import { P_atm } from "../constants.js";
import { dot, normalised, sum } from "../../core/numerics/sums.js";
import { fitEnthalpy, fitEntropy, fitHeatCapacity, mixedFit, onInterval, type Fit, type Interval } from "./fit.js";
import type { GasTable } from "./gas-table.js";
import { solveTemperature, type Solution } from "./temperature-solve.js";

/** Species whose fits change at the same temperatures, by their places in the mixture. */
export interface Family {
  readonly members: readonly number[];
  readonly intervals: readonly Interval[];
}

export interface Mixture {
  readonly molarMasses: readonly number[];
  /** Zero for a solid or liquid. */
  readonly gasConstants: readonly number[];
  /** The pressure at which each species' entropy is given. */
  readonly standardPressures: readonly number[];
  /** What each species' concentration adds to each of the moments in redlich-kwong.ts. A perfect gas has only the first. */
  readonly momentWeights: readonly (readonly number[])[];
  readonly constantHeats: boolean;
  readonly intervals: readonly Interval[];
  /**
   * The same fits, grouped by their break temperatures. A large mechanism has many intervals, but each family has few.
   */
  readonly families: readonly Family[];
  /** A tabulated gas has this, and no fits. */
  readonly table?: GasTable;
}

/** One number for each species, in the gas model's order. */
export type Fractions = readonly number[];

function ofMixture(gas: Mixture, massf: Fractions, T: number, property: (fit: Fit) => number): number {
  return onInterval(gas.intervals, T, (interval) => property(mixedFit(interval, massf)));
}

export function ofEachSpecies<R>(gas: Mixture, T: number, property: (fit: Fit) => R): R[] {
  const values = new Array<R>(gas.molarMasses.length);
  for (const { members, intervals } of gas.families) {
    const own = onInterval(intervals, T, (interval) => interval.fits.map(property));
    for (let n = 0; n < members.length; n++) values[members[n]] = own[n];
  }
  return values;
}

/** Equation 2.8. */
export function gasConstant(gas: Mixture, massf: Fractions): number {
  return dot(massf, gas.gasConstants);
}

export function mixtureHeatCapacity(gas: Mixture, massf: Fractions, T: number): number {
  return ofMixture(gas, massf, T, (fit) => fitHeatCapacity(fit, T));
}

export function speciesHeatCapacities(gas: Mixture, T: number): number[] {
  return ofEachSpecies(gas, T, (fit) => fitHeatCapacity(fit, T));
}

export function speciesEnthalpies(gas: Mixture, T: number): number[] {
  return ofEachSpecies(gas, T, (fit) => fitEnthalpy(fit, T).value);
}

export function mixtureEnthalpy(gas: Mixture, massf: Fractions, T: number): number {
  return ofMixture(gas, massf, T, (fit) => fitEnthalpy(fit, T).value);
}

/** Equation 2.6. */
export function internalEnergy(gas: Mixture, massf: Fractions, T: number): number {
  return mixtureEnthalpy(gas, massf, T) - gasConstant(gas, massf) * T;
}

/** The entropy of the species, each taken at the whole pressure `p`. */
export function unmixedEntropy(gas: Mixture, massf: Fractions, T: number, p: number): number {
  return ofMixture(gas, massf, T, (fit) => fitEntropy(fit, T).value) - gasConstant(gas, massf) * Math.log(p / P_atm);
}

/** What mixing adds to {@link unmixedEntropy}: −Σ fᵢ Rᵢ ln xᵢ. */
export function mixingEntropy(gas: Mixture, massf: Fractions): number {
  const terms = pressureFractions(gas, massf).map((x, s) => massf[s] * gas.gasConstants[s] * Math.log(x + 1e-300));
  return -sum(terms);
}

/** Each species' Gibbs energy h − T s at the pressure of its data (equation 3.11). */
export function standardGibbsEnergies(gas: Mixture, T: number): number[] {
  return ofEachSpecies(gas, T, (fit) => fitEnthalpy(fit, T).value - T * fitEntropy(fit, T).value);
}

/** Equations 2.10 to 2.12. */
export function soundSpeed(cp: number, R: number, T: number): number {
  return Math.sqrt((cp / (cp - R)) * R * T);
}

/** The temperature at which h − R T equals `energy`. With R = 0, `energy` is the enthalpy. */
export function temperatureAtEnergy(
  gas: Mixture,
  massf: Fractions,
  energy: number,
  R: number,
  guess: number,
): Solution {
  if (gas.constantHeats) {
    const cp = mixedFit(gas.intervals[0], massf).base[2];
    return { T: energy / (cp - R), cp };
  }
  return solveTemperature(gas.intervals, massf, guess, (fit, T) => {
    const h = fitEnthalpy(fit, T);
    return { value: h.value - R * T - energy, slope: h.slope - R };
  });
}

/** The temperature at which {@link unmixedEntropy} equals `s`. */
export function temperatureAtEntropy(gas: Mixture, massf: Fractions, s: number, p: number, guess: number): number {
  const atOneAtmosphere = s + gasConstant(gas, massf) * Math.log(p / P_atm);
  return solveTemperature(gas.intervals, massf, guess, (fit, T) => {
    const { value, slope } = fitEntropy(fit, T);
    return { value: value - atOneAtmosphere, slope };
  }).T;
}

type Molar = Pick<Mixture, "molarMasses">;

/** Concentrations in mol/m³. */
export function concentrations(gas: Molar, rho: number, massf: Fractions): number[] {
  return massf.map((f, s) => (rho * f) / gas.molarMasses[s]);
}

export function moleFractions(gas: Molar, massf: Fractions): number[] {
  return normalised(concentrations(gas, 1, massf));
}

/** The mole fractions of the gas alone, without any solid or liquid. */
export function pressureFractions(gas: Mixture, massf: Fractions): number[] {
  return normalised(massf.map((f, s) => f * gas.gasConstants[s]));
}

/** Mass fractions from anything proportional to moles: mole fractions or concentrations. */
export function massFractions(gas: Molar, moles: Fractions): number[] {
  return normalised(moles.map((n, s) => n * gas.molarMasses[s]));
}
