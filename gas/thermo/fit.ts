/** Thermodynamic fits on one interval of temperature, for a species or a mixture. */
import { enthalpy, entropy, heatCapacity, type Coefficients } from "./nasa-polynomial.js";

/**
 * NASA polynomials per kilogram. Where two segments are blended the coefficients are linear in temperature,
 * `base + drift (T − origin)`, and elsewhere there is no `drift`.
 */
export interface Fit {
  readonly base: Coefficients;
  readonly drift?: Coefficients;
  readonly origin: number;
}

/** A range of temperature in K on which no species changes its formula. */
export interface Interval {
  readonly lower: number;
  readonly upper: number;
  /** One for each species. They share their `origin`, and either all or none have a `drift`. */
  readonly fits: readonly Fit[];
}

/** A property and its derivative with respect to temperature. */
export interface Sloped {
  readonly value: number;
  readonly slope: number;
}

/** Calls `evaluate` on the interval that holds T, found by bisection. */
export function onInterval<I extends { readonly lower: number }, R>(
  intervals: readonly I[],
  T: number,
  evaluate: (interval: I) => R,
  first = 0,
  end = intervals.length,
): R {
  if (end - first === 1) return evaluate(intervals[first]);
  const middle = Math.floor((first + end) / 2);
  return T < intervals[middle].lower
    ? onInterval(intervals, T, evaluate, first, middle)
    : onInterval(intervals, T, evaluate, middle, end);
}

/** The fit of a mixture: its coefficients are the species' own, weighted by mass (equations 2.6 and 2.9). */
export function mixedFit({ fits }: Interval, massf: readonly number[]): Fit {
  if (fits.length === 1) return fits[0];
  const mix = (key: "base" | "drift"): Coefficients => {
    const total = [0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (let s = 0; s < fits.length; s++) {
      const own = fits[s][key] as Coefficients;
      for (let n = 0; n < total.length; n++) total[n] += massf[s] * own[n];
    }
    return total;
  };
  return { base: mix("base"), drift: fits[0].drift && mix("drift"), origin: fits[0].origin };
}

/** A property, from its values for the base coefficients and for their drift. */
const blended = (fit: Fit, T: number, base: number, drift: number): number => base + (T - fit.origin) * drift;

/** Cp in J/(kg K). */
export function fitHeatCapacity(fit: Fit, T: number): number {
  return blended(fit, T, heatCapacity(fit.base, T), fit.drift ? heatCapacity(fit.drift, T) : 0);
}

/** h in J/kg. In a blend its slope is not quite Cp, because the coefficients change too. */
export function fitEnthalpy(fit: Fit, T: number, logT = Math.log(T)): Sloped {
  const drift = fit.drift ? enthalpy(fit.drift, T, logT) : 0;
  return { value: blended(fit, T, enthalpy(fit.base, T, logT), drift), slope: fitHeatCapacity(fit, T) + drift };
}

/** s in J/(kg K) at the pressure of its data. */
export function fitEntropy(fit: Fit, T: number, logT = Math.log(T)): Sloped {
  const drift = fit.drift ? entropy(fit.drift, T, logT) : 0;
  return { value: blended(fit, T, entropy(fit.base, T, logT), drift), slope: fitHeatCapacity(fit, T) / T + drift };
}
