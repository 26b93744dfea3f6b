/** Gouasmi, Murman and Duraisamy's implicit step (2019, §4.2) conserves the entropy of an ideal gas in time. */
import { inverseLogMean, mean } from "../../../../core/numerics/means.js";
import { equationOfState } from "../../../../gas/thermo/equation-of-state.js";
import type { Mixture } from "../../../../gas/thermo/mixture.js";
import { gammaOf, meanVelocity } from "../fluxes/two-point.js";
import { eachCarried, kineticEnergy, type State } from "../state.js";
import { pointOf } from "./variables.js";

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
  return {
    ...equationOfState(gas, [1]).fromRhoP(density, density / b, before.T),
    vel,
    ...eachCarried(before, after, mean),
  };
}
