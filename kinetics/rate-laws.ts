/** Rate coefficients (Gollan & Jacobs 2020, §4.2), in mol, m³ and s. */
import { clamp, dot, sum } from "../core/numerics/sums.js";
import { onInterval } from "../gas/thermo/fit.js";

/** k = A Tⁿ exp(−C/T), with C in K. */
export interface Arrhenius {
  readonly A: number;
  readonly n: number;
  readonly C: number;
}

/** Troe's broadening at the centre of the fall-off curve: a constant, or a function of temperature. */
export type Troe =
  { readonly F_cent: number } | { readonly a: number; readonly T1: number; readonly T2?: number; readonly T3: number };

/** Stewart, Larson and Golden's broadening. */
export interface Sri {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
}

interface TwoLimits {
  /** A chemically activated reaction slows as the pressure rises, from k₀. The usual one speeds up, towards k∞. */
  readonly model: "pressure dependent" | "chemically activated";
  readonly kInf: Arrhenius;
  readonly k0: Arrhenius;
  readonly Troe?: Troe;
  readonly SRI?: Sri;
}

/** Rates at pressures in Pa. Those at one pressure add up. */
interface Plog {
  readonly model: "PLOG";
  readonly rates: readonly (Arrhenius & { readonly p: number })[];
}

/** log₁₀ k as a double series. Rows go with temperature and columns with pressure, over ranges in K and Pa. */
interface Chebyshev {
  readonly model: "Chebyshev";
  readonly T: readonly number[];
  readonly p: readonly number[];
  readonly coefficients: readonly (readonly number[])[];
}

export type RateLaw =
  | ({ readonly model: "Arrhenius" } & Arrhenius)
  /** k = A above the temperature T, and otherwise nothing. */
  | { readonly model: "threshold"; readonly A: number; readonly T: number }
  | TwoLimits
  | Plog
  | Chebyshev;

/** Keeps a logarithm finite when there are no colliders. */
const TINY = 1e-300;

/**
 * Equation 3.5, times exp(`shift`). An equilibrium constant enters through the shift, because in a cold gas it can
 * overflow where k underflows, while their product is an ordinary number.
 */
export function arrhenius({ A, n, C }: Arrhenius, T: number, shift = 0): number {
  return A * Math.exp(n * Math.log(T) - C * (1 / T) + shift);
}

/** Pr = k₀ [M] / k∞. */
export function reducedPressure(k0: Arrhenius, kInf: Arrhenius, T: number, thirdBody: number): number {
  return thirdBody * arrhenius({ A: k0.A / kInf.A, n: k0.n - kInf.n, C: k0.C - kInf.C }, T);
}

/** Lindemann–Hinshelwood fall-off: k / k∞. */
export function lindemann(Pr: number): number {
  return Pr / (1 + Pr);
}

function troeCentre(troe: Troe, T: number): number {
  if ("F_cent" in troe) return troe.F_cent;
  const decay = (scale: number): number => (scale === 0 ? 0 : Math.exp(-T / scale));
  const last = troe.T2 === undefined ? 0 : Math.exp(-troe.T2 / T);
  return (1 - troe.a) * decay(troe.T3) + troe.a * decay(troe.T1) + last;
}

/** Troe's factor F, which multiplies the Lindemann–Hinshelwood rate. */
export function troeBroadening(troe: Troe, T: number, Pr: number): number {
  const logCentre = Math.log10(Math.max(troeCentre(troe, T), TINY));
  const c = -0.4 - 0.67 * logCentre;
  const n = 0.75 - 1.27 * logCentre;
  const x = Math.log10(Math.max(Pr, TINY)) + c;
  return 10 ** (logCentre / (1 + (x / (n - 0.14 * x)) ** 2));
}

/** F = d Tᵉ [a exp(−b/T) + exp(−T/c)]^X, with X = 1/(1 + log₁₀² Pr). */
export function sriBroadening({ a, b, c, d, e }: Sri, T: number, Pr: number): number {
  const base = a * Math.exp(-b * (1 / T)) + (c === 0 ? 0 : Math.exp(-T / c));
  return d * T ** e * base ** (1 / (1 + Math.log10(Math.max(Pr, TINY)) ** 2));
}

function betweenLimits({ model, k0, kInf, Troe, SRI }: TwoLimits, T: number, thirdBody: number, shift: number): number {
  const Pr = reducedPressure(k0, kInf, T, thirdBody);
  const F = Troe ? troeBroadening(Troe, T, Pr) : SRI ? sriBroadening(SRI, T, Pr) : 1;
  if (model === "chemically activated") return arrhenius(k0, T, shift) * (F / (1 + Pr));
  return arrhenius(kInf, T, shift) * (lindemann(Pr) * F);
}

/** ln k, which is linear in ln p between the given pressures, and constant beyond them. */
function plog({ rates }: Plog, T: number, p: number): number {
  const logRateAt = (pressure: number): number => {
    const [first, ...others] = rates.filter((rate) => rate.p === pressure);
    // The first term's exponent is taken out, so that a cold gas does not underflow.
    const relative = others.map(({ A, n, C }) => arrhenius({ A, n: n - first.n, C: C - first.C }, T));
    return Math.log(Math.max(first.A + sum(relative), TINY)) + first.n * Math.log(T) - first.C * (1 / T);
  };
  const pressures = [...new Set(rates.map((rate) => rate.p))].toSorted((a, b) => a - b);
  if (pressures.length === 1) return logRateAt(pressures[0]);
  const intervals = pressures.slice(1).map((upper, n) => ({ lower: pressures[n], upper }));
  const logPressure = Math.log(p);
  return onInterval(intervals, p, ({ lower, upper }) => {
    const weight = clamp((logPressure - Math.log(lower)) / Math.log(upper / lower), 0, 1);
    const low = logRateAt(lower);
    return low + weight * (logRateAt(upper) - low);
  });
}

/** Chebyshev's polynomials of `x`, which is first mapped from its range to [−1, 1]. As in Cantera, they go on beyond it. */
function chebyshevTerms(count: number, x: number, [first, last]: readonly number[]): number[] {
  const terms = [1, (2 * x - first - last) / (last - first)];
  for (let n = 2; n < count; n++) terms.push(2 * terms[1] * terms[n - 1] - terms[n - 2]);
  return terms;
}

/** ln k. */
function chebyshev(law: Chebyshev, T: number, p: number): number {
  const { coefficients } = law;
  const ofT = chebyshevTerms(
    coefficients.length,
    1 / T,
    law.T.map((end) => 1 / end),
  );
  const ofP = chebyshevTerms(
    coefficients[0].length,
    Math.log(p),
    law.p.map((end) => Math.log(end)),
  );
  return (
    Math.LN10 *
    dot(
      coefficients.map((row) => dot(row, ofP)),
      ofT,
    )
  );
}

/** What a rate coefficient may depend on. `thirdBody` is [M] in mol/m³. */
export interface Surroundings {
  readonly T: number;
  readonly p: number;
  readonly thirdBody: number;
}

/** The coefficient of any law, times exp(`shift`). */
export function rateCoefficient(law: RateLaw, { T, p, thirdBody }: Surroundings, shift = 0): number {
  if (law.model === "Arrhenius") return arrhenius(law, T, shift);
  if (law.model === "threshold") return T > law.T ? law.A * Math.exp(shift) : 0;
  if (law.model === "PLOG") return Math.exp(plog(law, T, p) + shift);
  if (law.model === "Chebyshev") return Math.exp(chebyshev(law, T, p) + shift);
  return betweenLimits(law, T, thirdBody, shift);
}
