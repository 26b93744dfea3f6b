import { dot } from "../../gas/sums.js";
import {
  carried,
  combination,
  conservedOf,
  eulerFlux,
  totalEnthalpy,
  type Conserved,
  type State,
  type Vector,
} from "./state.js";

export interface RoeAverage {
  readonly rho: number;
  readonly vel: Vector;
  readonly enthalpy: number;
  readonly a: number;
  readonly massf: readonly number[];
}

/** Roe's average. Its speed of sound is in Einfeldt's form, which needs no particular gas and is exact for an ideal one. */
export function roeAverage(left: State, right: State): RoeAverage {
  const ratio = Math.sqrt(right.rho / left.rho);
  const weight = 1 / (1 + ratio);
  const mean = (l: number, r: number): number => weight * (l + ratio * r);
  const jump = right.vel.map((v, d) => v - left.vel[d]);
  const gamma = mean((left.rho * left.a ** 2) / left.p, (right.rho * right.a ** 2) / right.p);
  return {
    rho: ratio * left.rho,
    vel: left.vel.map((v, d) => mean(v, right.vel[d])),
    enthalpy: mean(totalEnthalpy(left), totalEnthalpy(right)),
    a: Math.sqrt(mean(left.a ** 2, right.a ** 2) + 0.5 * (gamma - 1) * ratio * weight ** 2 * dot(jump, jump)),
    massf: left.massf.map((f, s) => mean(f, right.massf[s])),
  };
}

/** Harten's rounding of |λ| applies below this fraction of the speed of sound. */
const ENTROPY_FIX = 0.2;

/**
 * Roe's flux (1981, J. Comput. Phys. 43, 357), with Harten's entropy fix on the acoustic waves. All else moves with the
 * gas, so its share is what the acoustic waves leave of the whole jump. That holds for any mixture.
 */
export function roe(left: State, right: State): Conserved {
  const { rho, vel, enthalpy, a, massf } = roeAverage(left, right);
  const u = vel[0];
  const waves = [-1, 1].map((sign) => {
    const strength = (right.p - left.p + sign * rho * a * (right.vel[0] - left.vel[0])) * (0.5 / (a * a));
    const [speed, least] = [Math.abs(u + sign * a), ENTROPY_FIX * a];
    const rounded = speed < least ? (speed * speed + least * least) / (2 * least) : speed;
    return carried(strength * (rounded - Math.abs(u)), [u + sign * a, ...vel.slice(1)], enthalpy + sign * u * a, massf);
  });
  const jump = combination([1, -1], [conservedOf(right), conservedOf(left)]);
  return combination([0.5, 0.5, -0.5 * Math.abs(u), -0.5, -0.5], [eulerFlux(left), eulerFlux(right), jump, ...waves]);
}
