/** The means of two values from which two-point fluxes are made. */

export const mean = (a: number, b: number): number => 0.5 * (a + b);

/** The logarithmic mean is taken from its series where the square of (b − a)/(b + a) is below this. */
const SERIES_LIMIT = 1e-2;

/** 2 atanh(f)/f, from u = f². The first term left out is below 1e-17. */
function series(u: number): number {
  const u2 = u * u;
  const pair = (n: number): number => 2 / n + (2 / (n + 2)) * u;
  return pair(1) + u2 * (pair(5) + u2 * (pair(9) + u2 * pair(13)));
}

/** (ln b − ln a)/(b − a), without the 0/0 (Ismail and Roe 2009, Appendix B). */
export function inverseLogMean(a: number, b: number): number {
  const inverse = 1 / (a + b);
  const f = (b - a) * inverse;
  const near = inverse * series(f * f);
  return f * f < SERIES_LIMIT ? near : Math.log(b / a) / (b - a);
}

export const logMean = (a: number, b: number): number => 1 / inverseLogMean(a, b);
