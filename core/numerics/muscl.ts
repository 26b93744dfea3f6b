/** MUSCL reconstruction: the two values at a face, from the two cells on each side of it. */
import { clamp } from "./sums.js";

export interface Limiting {
  readonly apply_limiter: boolean;
  readonly extrema_clipping: boolean;
  readonly epsilon_van_albada: number;
}

export interface Spacing {
  /** The reciprocals of the three distances between the four cells' centres. */
  readonly inverseGaps: readonly number[];
  /** For the cell on each side: the distance from its centre to the face, and its {@link reachBehind}. */
  readonly halfWidths: readonly number[];
  readonly reaches: readonly number[];
}

/**
 * The parabola through three centres gets from the `own` cell's to its face by following the slope behind the cell for
 * this distance, and the slope across the face for the rest. The arguments are widths.
 */
export function reachBehind(behind: number, own: number, across: number): number {
  return (0.5 * own * across) / (behind + 2 * own + across);
}

/**
 * Van Albada's limiter, between the slope `a` and each of two `others`: 1 where slopes agree, and 0 where their signs
 * differ. Division is what limits the speed of a flux, so the two share one.
 */
function vanAlbada(a: number, others: readonly number[], epsilon: number): number[] {
  // The square of anything less would underflow.
  const least = Math.max(epsilon, 1e-150);
  const divisors = others.map((b) => a * a + least + b * b);
  const inverse = 1 / (divisors[0] * divisors[1]);
  return others.map((b, n) => (a * b + Math.abs(a * b) + least) * divisors[1 - n] * inverse);
}

/** The values left and right of the face, from the four cells' `q`. */
export function faceValues(limiting: Limiting, spacing: Spacing, q: readonly number[]): number[] {
  const [behindLeft, across, behindRight] = spacing.inverseGaps.map((inverse, n) => (q[n + 1] - q[n]) * inverse);
  const limiters = limiting.apply_limiter
    ? vanAlbada(across, [behindLeft, behindRight], limiting.epsilon_van_albada)
    : [1, 1];
  const departure = (side: number, behind: number): number => {
    const reach = spacing.reaches[side];
    return limiters[side] * ((spacing.halfWidths[side] - reach) * across + reach * behind);
  };
  const values = [q[1] + departure(0, behindLeft), q[2] - departure(1, behindRight)];
  if (!limiting.extrema_clipping) return values;
  return values.map((value) => clamp(value, Math.min(q[1], q[2]), Math.max(q[1], q[2])));
}
