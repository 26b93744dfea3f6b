/**
 * Limiters for a gradient. Each gives the fraction of it to keep, from the largest `rise` that it gives at a face, the
 * `room` that the neighbours leave that way, and the square of a change that is too small to matter.
 */
type Limiter = (room: number, rise: number, negligible: number) => number;

/** Keeps 0/0 from a uniform flow. */
const TINY = 1e-290;

/** Barth and Jespersen, AIAA 89-0366. */
const barth: Limiter = (room, rise) => (room + TINY) / (rise + TINY);

/** Venkatakrishnan, J. Comput. Phys. 118 (1995), 120–130. It is smooth, so that steady flows converge. */
const venkat: Limiter = (room, rise, negligible) => {
  const common = room * (room + rise) + negligible + TINY;
  return (common + room * rise) / (common + 2 * rise * rise);
};

export const LIMITERS = { venkat, barth };
export type LimiterName = keyof typeof LIMITERS;
