/** What is taken from a two-point flux to make it entropy stable. States are in the face's frame. */
import { enoJump } from "../../../../core/numerics/eno.js";
import type { Mixture } from "../../../../gas/thermo/mixture.js";
import { combination, difference } from "../../values.js";
import { fastestWave } from "../fluxes/lax-friedrichs.js";
import { roeAverage, roeDissipation } from "../fluxes/roe.js";
import { jumpOf, type Conserved, type State } from "../state.js";
import { entropyVariables, isPerfect, type Point } from "./variables.js";
import { wavesBetween } from "./waves.js";

/** Changes |u − a|, |u + a| and |u| of the mean state into the speeds at which those waves are damped. */
type Damping = (speeds: readonly number[], left: State, right: State) => readonly number[];

/** The jumps in u − a, in u + a, and none for the waves that move with the gas. */
function steepening(left: State, right: State): number[] {
  return [...[-1, 1].map((sign) => Math.abs(right.vel[0] - left.vel[0] + sign * (right.a - left.a))), 0];
}

const DAMPINGS = {
  scalar: (speeds, left, right) => speeds.map(() => fastestWave(left, right)),
  matrix: (speeds) => speeds,
  /** Scalar as far as pressure jumps (Ranocha 2018, §6.1). */
  hybrid: (speeds, left, right) => {
    const share = Math.sqrt(Math.abs(right.p - left.p) / (right.p + left.p));
    return speeds.map((speed) => speed + share * (fastestWave(left, right) - speed));
  },
  /** Ismail and Roe (2009), equation 56: a weak shock produces the entropy that it should. */
  ec1: (speeds, left, right) => steepening(left, right).map((jump, n) => speeds[n] + jump / 6),
  /** Their equations 59 to 61, for strong shocks. */
  ec2: (speeds, left, right) => {
    const alpha = Math.abs(right.vel[0] / right.a - left.vel[0] / left.a) < 0.5 ? 2 : 1 / 6;
    return steepening(left, right).map((jump, n) => (n < 2 ? 7 / 6 : 1) * speeds[n] + alpha * jump);
  },
} satisfies Record<string, Damping>;

export type DampingName = keyof typeof DAMPINGS;
export const DISSIPATIONS = ["none", ...(Object.keys(DAMPINGS) as DampingName[])] as const;

/**
 * Twice the amount to take. `cells` are the k on each side of the face. With k above 1 this is TeCNO: each wave is
 * reconstructed by ENO of order k, as far as `strength` says (Fjordholm, Mishra and Tadmor 2012).
 * A gas that is not perfect has no such waves, and takes Roe's.
 */
export function dissipation(gas: Mixture, name: DampingName, cells: readonly Point[], strength = 1): Conserved {
  const [left, right] = cells.slice(cells.length / 2 - 1);
  if (name === "scalar" && cells.length === 2) return combination([fastestWave(left, right)], [jumpOf(left, right)]);
  const damping: Damping = DAMPINGS[name];
  const speedsIn = ({ vel: [u], a }: Pick<State, "vel" | "a">): readonly number[] =>
    damping([Math.abs(u - a), Math.abs(u + a), Math.abs(u)], left, right);
  if (!isPerfect(gas)) return roeDissipation(left, right, speedsIn(roeAverage(left, right)));

  const waves = wavesBetween(gas, left, right);
  const speeds = speedsIn(waves);
  const variables = cells.map((cell) => entropyVariables(gas, cell));
  const jumps = variables
    .slice(1)
    .map((w, n) => (2 * n + 2 === cells.length ? waves.own : waves.inJump(difference(w, variables[n]))));
  const damped = (wave: number): number =>
    speeds[Math.min(wave, 2)] *
    enoJump(
      jumps.map((amplitudes) => amplitudes[wave]),
      strength,
    );
  return waves.superposed(jumps[0].map((_, wave) => damped(wave)));
}
