/** Gouasmi, Murman and Duraisamy's implicit step (2019, §4.2), which conserves the entropy of an ideal gas in time. */
import { equationOfState } from "../../gas/thermo/equation-of-state.js";
import type { Mixture } from "../../gas/thermo/mixture.js";
import { inverseLogMean, mean } from "../../core/numerics/means.js";
import { pointOf } from "../equations/navier-stokes/entropy/variables.js";
import {
  combination,
  difference,
  kineticEnergy,
  type Conserved,
  type State,
} from "../equations/navier-stokes/state.js";
import { gammaOf, meanVelocity } from "../equations/navier-stokes/fluxes/two-point.js";
import { decoded } from "../equations/navier-stokes/decoding.js";
import { FAULT } from "../equations/faults.js";
import type { Physics } from "./physics.js";
import { durationOf, explicitRate, type Stage, type Updated } from "./update-kernels.js";

/** The state whose entropy variables w make w·[U] the change in −ρs (their equation 30). */
export function midway(gas: Mixture, before: State, after: State): State {
  const gamma = gammaOf(pointOf(gas, before));
  const [rho, vel] = [mean(before.rho, after.rho), meanVelocity(before, after)];
  const b = rho * inverseLogMean(before.p, after.p);
  const spread = mean(kineticEnergy(before.vel), kineticEnergy(after.vel)) - kineticEnergy(vel);
  // The logarithm of the density that would give the mean of the two entropies, at this p/ρ.
  const [l, r] = [before, after].map(
    (state) => Math.log(state.rho / rho) - Math.log((b * state.p) / state.rho) / (gamma - 1),
  );
  const excess = (gamma / (gamma - 1)) * (rho * inverseLogMean(before.rho, after.rho) - 1);
  const density = rho * Math.exp(mean(l, r) + excess + b * spread);
  return { ...equationOfState(gas, [1]).fromRhoP(density, density / b, before.T), vel, massf: [1] };
}

/** Passes go on until no cell changes by more than this fraction. A step is given up if it ends a thousand times further off. */
export const CONVERGED = 1e-13;

/** One pass of the fixed-point iteration. `previous` is the end of the step as the pass before had it. */
export function conservativePass(
  physics: Physics,
  stage: Stage & { previous: Conserved; isLast: number },
): Updated & { change: number } {
  const { gas } = physics;
  const conserved = combination([1, durationOf(physics, stage.step)], [stage.start, explicitRate(physics, stage)]);
  const [start, end] = [stage.start, conserved].map((amounts) => decoded(gas, amounts, stage.state.T));
  const { mass, momentum, energy } = difference(conserved, stage.previous);
  const change = Math.max(
    Math.abs(mass / stage.start.mass),
    Math.abs(energy / stage.start.energy),
    ...momentum.map((push) => Math.abs(push) / Math.sqrt(stage.start.mass * stage.start.energy)),
  );
  const fault = end.fault === 0 && stage.isLast * change > 1000 * CONVERGED ? FAULT.unconverged : end.fault;
  return {
    conserved,
    change,
    fault: [fault, fault],
    state: stage.isLast ? end.state : midway(gas, start.state, end.state),
  };
}
