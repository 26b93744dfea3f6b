/** MUSCL reconstruction: the two values at a face, from the two cells on each side of it. */
import { clippedLimiter } from "./limiters.js";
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

/** For the cell on each side: its limiter, and the change from its centre to the face that the parabola would give, left to right. */
function slopesOf(
  limiting: Limiting,
  spacing: Spacing,
  q: readonly number[],
): Record<"limiters" | "changes", number[]> {
  const [behindLeft, across, behindRight] = spacing.inverseGaps.map((inverse, n) => (q[n + 1] - q[n]) * inverse);
  const behind = [behindLeft, behindRight];
  return {
    limiters: limiting.apply_limiter ? vanAlbada(across, behind, limiting.epsilon_van_albada) : [1, 1],
    changes: spacing.reaches.map((reach, side) => (spacing.halfWidths[side] - reach) * across + reach * behind[side]),
  };
}

/** The limiters of these values, lowered to do the work of any clipping too. */
function frozenLimiters(limiting: Limiting, spacing: Spacing, q: readonly number[]): number[] {
  const [{ limiters, changes }, jump] = [slopesOf(limiting, spacing, q), q[2] - q[1]];
  if (!limiting.extrema_clipping) return limiters;
  return limiters.map((limiter, side) => clippedLimiter(limiter, changes[side], Math.min(jump, 0), Math.max(jump, 0)));
}

/**
 * The values left and right of the face, from the four cells' `q`.
 * @param frozen Other values to take the limiters from. Then the result is linear in `q`.
 */
export function faceValues(
  limiting: Limiting,
  spacing: Spacing,
  q: readonly number[],
  frozen?: readonly number[],
): number[] {
  const { limiters: own, changes } = slopesOf(limiting, spacing, q);
  const limiters = frozen ? frozenLimiters(limiting, spacing, frozen) : own;
  const values = [q[1] + limiters[0] * changes[0], q[2] - limiters[1] * changes[1]];
  if (frozen || !limiting.extrema_clipping) return values;
  return values.map((value) => clamp(value, Math.min(q[1], q[2]), Math.max(q[1], q[2])));
}
