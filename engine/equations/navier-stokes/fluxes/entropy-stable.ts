/** Fluxes at a face that produce entropy, and never destroy it. */
import { dissipation } from "../entropy/dissipation.js";
import { entropyVariables, paired, pointOf } from "../entropy/variables.js";
import { faceNormal } from "./face-frame.js";
import { roeFlux } from "./roe.js";
import { combination, difference, jumpOf, type FluxFunction } from "../state.js";
import { chandrashekar, type TwoPointFlux } from "./two-point.js";

/** A two-point flux, with the dissipation of `config.entropy_dissipation`. */
export function dissipated(twoPoint: TwoPointFlux): FluxFunction {
  return (left, right, { gas, entropy_dissipation: name }) => {
    const points = [pointOf(gas, left), pointOf(gas, right)];
    const central = twoPoint(points[0], points[1], faceNormal(left), gas);
    return name === "none" ? central : combination([1, -0.5], [central, dissipation(gas, name, points)]);
  };
}

/** Roe's flux, and just the scalar viscosity that keeps it from destroying entropy (Khalfallah and Lerat, in Tadmor 2016, §5.1). */
export const correctedRoe: FluxFunction = (left, right, { gas }) => {
  const [l, r] = [pointOf(gas, left), pointOf(gas, right)];
  const [flux, jump] = [roeFlux(left, right, 0), jumpOf(left, right)];
  const variables = difference(entropyVariables(gas, r), entropyVariables(gas, l));
  const destroyed = paired(variables, difference(flux, chandrashekar(l, r, faceNormal(left), gas)));
  // Between states that differ by round-off, both products are noise.
  const least = 1e-20 * (left.p / left.T);
  return combination([1, -Math.max(destroyed, 0) / Math.max(paired(variables, jump), least)], [flux, jump]);
};
