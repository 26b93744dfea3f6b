/** Van Leer's splitting (1982). `side` is +1 for the part that moves right, and −1 for the part that moves left. */
import { clamp } from "../../../../core/numerics/sums.js";

export type Sense = 1 | -1;

/** The share of a side's pressure that acts on the face: (M ± 1)² (2 ∓ M) / 4 while subsonic. */
export function pressureShare(mach: number, side: Sense): number {
  const M = side * clamp(mach, -1, 1);
  return 0.25 * (M + 1) ** 2 * (2 - M);
}

/**
 * ±(u ± a)²/(4a) while subsonic, written as the upwind velocity plus an excess that vanishes at |M| = 1.
 * AUSMDV multiplies the excess by `weight`.
 */
export function splitVelocity(u: number, a: number, mach: number, side: Sense, weight = 1): number {
  const upwind = side > 0 ? Math.max(u, 0) : Math.min(u, 0);
  return upwind + side * (weight * (0.25 * a) * Math.max(1 - Math.abs(mach), 0) ** 2);
}

/** ±(M ± 1)²/4 while subsonic. */
export function splitMach(mach: number, side: Sense): number {
  return splitVelocity(mach, 1, mach, side);
}
