/**
 * Limiters for a gradient. Each gives the fraction of it to keep. Δ₋ is the largest change that the gradient gives at a face,
 * Δ₊ the change to the furthest neighbouring value on that side, and ε² the square of a change that is too small to matter.
 */
type Limiter = (deltaPlus: number, deltaMinus: number, epsilonSquared: number) => number;

/** Keeps 0/0 from a uniform flow. */
const TINY = 1e-290;

/** Barth and Jespersen, AIAA 89-0366. */
const barth: Limiter = (deltaPlus, deltaMinus) => (deltaPlus + TINY) / (deltaMinus + TINY);

/** Venkatakrishnan, J. Comput. Phys. 118 (1995), 120–130. It is smooth, so that steady flows converge. */
const venkat: Limiter = (deltaPlus, deltaMinus, epsilonSquared) => {
  const common = deltaPlus * (deltaPlus + deltaMinus) + epsilonSquared + TINY;
  return (common + deltaPlus * deltaMinus) / (common + 2 * deltaMinus * deltaMinus);
};

export const LIMITERS = { venkat, barth };
export type LimiterName = keyof typeof LIMITERS;

/** The factor on a `change` that has the effect of a limiter, and then of clipping between `least` ≤ 0 and `most` ≥ 0. */
export const clippedLimiter = (limiter: number, change: number, least: number, most: number): number =>
  Math.min(limiter, ((change > 0 ? most : -least) + TINY) / (Math.abs(change) + TINY));
