/** Rate coefficients (Gollan & Jacobs 2020, §4.2), in mol, m³ and s. */

/** k = A Tⁿ exp(−C/T), with C in K. */
export interface Arrhenius {
  readonly A: number;
  readonly n: number;
  readonly C: number;
}

/** Troe's broadening at the centre of the fall-off curve: a constant, or a function of temperature. */
export type Troe =
  { readonly F_cent: number } | { readonly a: number; readonly T1: number; readonly T2?: number; readonly T3: number };

export type RateLaw =
  | ({ readonly model: "Arrhenius" } & Arrhenius)
  /** k = A above the temperature T, and otherwise nothing. */
  | { readonly model: "threshold"; readonly A: number; readonly T: number }
  | { readonly model: "pressure dependent"; readonly kInf: Arrhenius; readonly k0: Arrhenius; readonly Troe?: Troe };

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

/** The coefficient of any law, times exp(`shift`). `thirdBody` is [M] in mol/m³. */
export function rateCoefficient(law: RateLaw, T: number, thirdBody: number, shift = 0): number {
  if (law.model === "Arrhenius") return arrhenius(law, T, shift);
  if (law.model === "threshold") return T > law.T ? law.A * Math.exp(shift) : 0;
  const Pr = reducedPressure(law.k0, law.kInf, T, thirdBody);
  return arrhenius(law.kInf, T, shift) * (lindemann(Pr) * (law.Troe ? troeBroadening(law.Troe, T, Pr) : 1));
}
