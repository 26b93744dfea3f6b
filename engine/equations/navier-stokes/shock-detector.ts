import { toFaceFrame } from "../frames.js";
import type { Vector } from "../values.js";
import type { State } from "./state.js";

export interface ShockTolerances {
  readonly compression_tolerance: number;
  readonly shear_tolerance: number;
}

type Motion = Pick<State, "vel" | "a">;

/** Whether the gas is compressed sharply across a face, and not by shear. Both jumps are relative to the speed of sound. */
export function isShock(tolerances: ShockTolerances, left: Motion, right: Motion, normal: Vector): boolean {
  const [compression, ...shears] = toFaceFrame(
    right.vel.map((v, d) => v - left.vel[d]),
    normal,
  );
  const a = Math.min(left.a, right.a);
  const shear = Math.max(...shears.map((jump) => Math.abs(jump)));
  return compression < tolerances.compression_tolerance * a && shear < tolerances.shear_tolerance * a;
}

/** r + 1/r − 2, where r is the ratio of the pressures. */
export const pressureJump = ({ p: left }: Pick<State, "p">, { p: right }: Pick<State, "p">): number =>
  ((right - left) * (right - left)) / (left * right);
