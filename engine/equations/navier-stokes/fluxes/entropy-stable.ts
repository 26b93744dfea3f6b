/** Fluxes at a face that produce entropy, and never destroy it. */
import { enoJump } from "../../../../core/numerics/eno.js";
import type { Mixture } from "../../../../gas/thermo/mixture.js";
import type { FaceGeometry } from "../../frames.js";
import { combination, difference, paired } from "../../values.js";
import { dissipation, type DampingName } from "../entropy/dissipation.js";
import { entropyVariables, pointOf, type Point } from "../entropy/variables.js";
import { jumpOf, withUpwindScalars, type Conserved } from "../state.js";
import { faceNormal, fromFaceFrame, seenFromFace } from "./face-frame.js";
import type { FluxFunction } from "./flux-function.js";
import { roeFlux } from "./roe.js";
import { chandrashekar, type TwoPointFlux } from "./two-point.js";

/** A two-point flux, with the dissipation of `config.entropy_dissipation`. */
export function dissipated(twoPoint: TwoPointFlux): FluxFunction {
  return (left, right, { gas, entropy_dissipation: name }) => {
    const points = [pointOf(gas, left), pointOf(gas, right)];
    const central = twoPoint(points[0], points[1], faceNormal(left), gas);
    return name === "none"
      ? central
      : withUpwindScalars(combination([1, -0.5], [central, dissipation(gas, name, points)]), left, right);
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

/**
 * A face's whole `central` flux, with TeCNO's dissipation. Scalars are upwinded after a reconstruction of the same order.
 * @param points Equally many on each side of the face, in the grid's frame.
 */
export function withTecno(
  { gas, name }: { gas: Mixture; name: DampingName },
  central: Conserved,
  points: readonly Point[],
  strength: number,
  { normal, area }: FaceGeometry,
): Conserved {
  const seen = points.map((point) => ({ ...point, ...seenFromFace(point, normal) }));
  const damped = combination([area], [fromFaceFrame(dissipation(gas, name, seen, strength), normal)]);
  const [left, right] = points.slice(points.length / 2 - 1);
  const jumps = left.scalars.map((_, n) =>
    enoJump(
      points.slice(1).map(({ scalars }, before) => scalars[n] - points[before].scalars[n]),
      strength,
    ),
  );
  return withUpwindScalars(combination([1, -0.5], [central, damped]), left, right, jumps);
}
