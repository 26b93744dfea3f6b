/**
 * The waves between two states of a mixture of perfect gases, in the face's frame. They are scaled as Barth (1999) does, so
 * that ∂U/∂w = Σ r rᵀ, and any dissipation Σ λ r (r·[w]) with λ ≥ 0 produces entropy. The mean state is the one in which a
 * stationary contact has no acoustic part.
 *
 * The order is: sound against the normal, sound along it, heat, shears, and each species. The last kinds overlap, which
 * does no harm, and keeps the cost linear in the number of species.
 */
import { inverseLogMean, logMean, mean } from "../../../../core/numerics/means.js";
import { dot, sum } from "../../../../core/numerics/sums.js";
import { soundSpeed, type Mixture } from "../../../../gas/thermo/mixture.js";
import type { Vector } from "../../values.js";
import { eachCarried, ofParts, partsOf, type Conserved } from "../state.js";
import { meanEnergies, type Point } from "./variables.js";

export interface Waves {
  readonly vel: Vector;
  readonly a: number;
  /** The amplitude of each wave between the two states. */
  readonly own: readonly number[];
  /** The same in any jump of entropy variables. */
  readonly inJump: (jump: Conserved) => number[];
  /** The amplitudes of the waves that add up to these amounts. */
  readonly inAmounts: (amounts: Conserved) => number[];
  /** The amounts that waves of these amplitudes add up to. */
  readonly superposed: (amplitudes: readonly number[]) => Conserved;
}

export function wavesBetween(gas: Mixture, left: Point, right: Point): Waves {
  const Rs = gas.gasConstants;
  const volumes = left.parts.map(({ density }, k) => inverseLogMean(density, right.parts[k].density));
  const densities = volumes.map((volume) => 1 / volume);
  const rho = sum(densities);
  const massf = densities.length > 1 ? densities.map((density) => density * (1 / rho)) : [1];
  const vel = left.vel.map((v, d) => mean(v, right.vel[d]));
  const energies = meanEnergies(gas, left, right).map((e) => e + 0.5 * dot(left.vel, right.vel));
  const R = dot(massf, Rs);
  const cv = dot(
    massf,
    left.parts.map((own, k) => mean(own.cv, right.parts[k].cv)),
  );
  // The colder side dominates this mean, which keeps the dissipation moderate across a strong shock.
  const mixing = densities.length > 1 ? logMean(left.p / left.T, right.p / right.T) / (rho * R) : 1;
  const T = mixing * left.T * right.T * inverseLogMean(left.T, right.T);
  const a = soundSpeed(cv + R, R, T);
  // How much of a change of pressure a change of each density, or of temperature, brings with it.
  const [bySpecies, byHeat] = [cv / ((cv + R) * R), 1 / ((cv + R) * T)];
  const coldness = 1 / (left.T * right.T);

  /** From R d(ln ρ) of each species, dv/T and dT/T². */
  const amplitudes = (species: readonly number[], motion: Vector, heat: number): number[] => {
    const pressure = dot(massf, species) + R * T * heat;
    return [
      pressure - a * motion[0],
      pressure + a * motion[0],
      heat - byHeat * pressure,
      ...motion.slice(1),
      ...species.map((own, k) => own - Rs[k] * bySpecies * pressure),
    ];
  };

  return {
    vel,
    a,
    own: amplitudes(
      left.parts.map(({ density }, k) => Rs[k] * (right.parts[k].density - density) * volumes[k]),
      left.vel.map((v, d) => mean(left.T, right.T) * coldness * (right.vel[d] - v)),
      (right.T - left.T) * coldness,
    ),
    inJump: (jump) =>
      amplitudes(
        partsOf(jump).map((w, k) => w + dot(vel, jump.momentum) + energies[k] * jump.energy),
        jump.momentum.map((w, d) => w + vel[d] * jump.energy),
        jump.energy,
      ),
    inAmounts(amounts) {
      const motion = amounts.momentum.map((own, d) => own - vel[d] * amounts.mass);
      const heat = amounts.energy - dot(energies, partsOf(amounts)) - dot(vel, motion);
      return amplitudes(
        partsOf(amounts).map((own, k) => Rs[k] * own * volumes[k]),
        motion.map((own) => own / (rho * T)),
        heat / (rho * cv * T * T),
      );
    },
    superposed([against, along, thermal, ...rest]) {
      const acoustic = 0.5 * rho * bySpecies;
      const heat = rho * cv * T * T * thermal;
      const own = rest.slice(vel.length - 1).map((amplitude, k) => (densities[k] / Rs[k]) * amplitude);
      const compression = acoustic * (against + along) - bySpecies * dot(own, Rs) - byHeat * heat;
      const masses = own.map((mass, k) => mass + massf[k] * compression);
      const motion = vel.map((_, d) => (d === 0 ? acoustic * a * (along - against) : rho * T * rest[d - 1]));
      return ofParts(
        masses,
        motion.map((push, d) => push + vel[d] * sum(masses)),
        dot(masses, energies) + dot(vel, motion) + heat + R * T * compression,
        eachCarried(left, right, mean).scalars,
      );
    },
  };
}
