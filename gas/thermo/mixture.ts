/**
 * A mixture of perfect gases (Gollan & Jacobs 2020, §2.2). An ideal gas is the case of one interval with constant
 * specific heats. Everything is SI and per kilogram.
 */
import { P_atm } from "../constants.js";
import { dot, normalised, sum } from "../sums.js";
import { fitEnthalpy, fitEntropy, fitHeatCapacity, mixedFit, onInterval, type Fit, type Interval } from "./fit.js";
import { solveTemperature, type Solution } from "./temperature-solve.js";

export interface Mixture {
  readonly molarMasses: readonly number[];
  readonly gasConstants: readonly number[];
  readonly constantHeats: boolean;
  readonly intervals: readonly Interval[];
}

/** One number for each species, in the gas model's order. */
export type Fractions = readonly number[];

/** What follows from density, energy and composition. */
export interface Thermo {
  readonly T: number;
  readonly p: number;
  /** Frozen speed of sound. */
  readonly a: number;
}

export interface WholeThermo extends Thermo {
  readonly rho: number;
  /** Specific internal energy. */
  readonly u: number;
}

function ofMixture(gas: Mixture, massf: Fractions, T: number, property: (fit: Fit) => number): number {
  return onInterval(gas.intervals, T, (interval) => property(mixedFit(interval, massf)));
}

function ofEachSpecies(gas: Mixture, T: number, property: (fit: Fit) => number): number[] {
  return onInterval(gas.intervals, T, (interval) => interval.fits.map(property));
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
  const terms = moleFractions(gas, massf).map((x, s) => massf[s] * gas.gasConstants[s] * Math.log(x + 1e-300));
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

/** The equation of state as a flow solver needs it. `guess` is a nearby temperature. */
export function thermoFromDensityEnergy(gas: Mixture, rho: number, u: number, massf: Fractions, guess: number): Thermo {
  const R = gasConstant(gas, massf);
  const { T, cp } = temperatureAtEnergy(gas, massf, u, R, guess);
  return { T, p: rho * (R * T), a: soundSpeed(cp, R, T) };
}

export function thermoFromPT(gas: Mixture, p: number, T: number, massf: Fractions): WholeThermo {
  const R = gasConstant(gas, massf);
  const a = soundSpeed(mixtureHeatCapacity(gas, massf, T), R, T);
  return { p, T, a, rho: p / (R * T), u: internalEnergy(gas, massf, T) };
}

/** The gas that has the entropy of `from`, and `gain` more enthalpy. */
export function isentropicAtEnthalpy(gas: Mixture, from: WholeThermo, massf: Fractions, gain: number): WholeThermo {
  const { T } = temperatureAtEnergy(gas, massf, from.u + from.p / from.rho + gain, 0, from.T);
  const rise = unmixedEntropy(gas, massf, T, from.p) - unmixedEntropy(gas, massf, from.T, from.p);
  return thermoFromPT(gas, from.p * Math.exp(rise / gasConstant(gas, massf)), T, massf);
}

/** Concentrations in mol/m³. */
export function concentrations(gas: Mixture, rho: number, massf: Fractions): number[] {
  return massf.map((f, s) => (rho * f) / gas.molarMasses[s]);
}

export function moleFractions(gas: Mixture, massf: Fractions): number[] {
  return normalised(concentrations(gas, 1, massf));
}

/** Mass fractions from anything proportional to moles: mole fractions or concentrations. */
export function massFractions(gas: Mixture, moles: Fractions): number[] {
  return normalised(moles.map((n, s) => n * gas.molarMasses[s]));
}
