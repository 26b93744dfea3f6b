/** The means of two values from which two-point fluxes are made. */

export const mean = (a: number, b: number): number => 0.5 * (a + b);

/** The logarithmic mean is taken from its series where the square of (b − a)/(b + a) is below this. */
const SERIES_LIMIT = 1e-2;

/** atanh(f)/f, from u = f². The first term left out is below 1e-17. */
function series(u: number): number {
  const u2 = u * u;
  return 1 + u / 3 + u2 * (1 / 5 + u / 7) + u2 * u2 * (1 / 9 + u / 11 + u2 * (1 / 13 + u / 15));
}

/** (ln b − ln a)/(b − a), without the 0/0 (Ismail and Roe 2009, Appendix B). */
export function inverseLogMean(a: number, b: number): number {
  const inverse = 1 / (a + b);
  const f = (b - a) * inverse;
  return f * f < SERIES_LIMIT ? 2 * inverse * series(f * f) : Math.log(b / a) / (b - a);
}

export const logMean = (a: number, b: number): number => 1 / inverseLogMean(a, b);
