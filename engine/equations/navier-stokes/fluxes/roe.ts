import { dot } from "../../../../core/numerics/sums.js";
import { combination, type Vector } from "../../values.js";
import {
  carried,
  eachCarried,
  eulerFlux,
  jumpOf,
  totalEnthalpy,
  type Carried,
  type Conserved,
  type State,
} from "../state.js";

export interface RoeAverage extends Carried {
  readonly rho: number;
  readonly vel: Vector;
  readonly enthalpy: number;
  readonly a: number;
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
    ...eachCarried(left, right, mean),
  };
}

/**
 * Σ λ α r over Roe's waves, at the `speeds` of the two acoustic ones and of the rest. All the rest moves with the gas, so its
 * share is what the acoustic waves leave of the whole jump. That holds for any mixture.
 */
export function roeDissipation(left: State, right: State, speeds: readonly number[]): Conserved {
  const { rho, vel, enthalpy, a, ...composition } = roeAverage(left, right);
  const u = vel[0];
  const waves = [-1, 1].map((sign, n) => {
    const strength = (right.p - left.p + sign * rho * a * (right.vel[0] - left.vel[0])) * (0.5 / (a * a));
    return carried(
      strength * (speeds[n] - speeds[2]),
      [u + sign * a, ...vel.slice(1)],
      enthalpy + sign * u * a,
      composition,
    );
  });
  return combination([speeds[2], 1, 1], [jumpOf(left, right), ...waves]);
}

/** Roe's flux (1981, J. Comput. Phys. 43, 357). Harten's rounding of |u ± a| applies below the fraction `fix` of a. */
export function roeFlux(left: State, right: State, fix: number): Conserved {
  const { vel, a } = roeAverage(left, right);
  const acoustic = [-1, 1].map((sign) => {
    const [speed, least] = [Math.abs(vel[0] + sign * a), fix * a];
    return speed < least ? (speed * speed + least * least) / (2 * least) : speed;
  });
  const damped = roeDissipation(left, right, [...acoustic, Math.abs(vel[0])]);
  return combination([0.5, 0.5, -0.5], [eulerFlux(left), eulerFlux(right), damped]);
}

export const roe = (left: State, right: State): Conserved => roeFlux(left, right, 0.2);
