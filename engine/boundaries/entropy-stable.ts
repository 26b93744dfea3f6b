/** Svärd and Özcan's conditions (2014, §2.3), which bound the entropy whatever flux is used inside. */
import { dot } from "../../core/numerics/sums.js";
import { pointOf } from "../equations/navier-stokes/entropy/variables.js";
import { wavesBetween } from "../equations/navier-stokes/entropy/waves.js";
import { faceNormal, fromFaceFrame, seenFromFace } from "../equations/navier-stokes/fluxes/face-frame.js";
import { chandrashekar } from "../equations/navier-stokes/fluxes/two-point.js";
import { eulerFlux, withUpwindScalars } from "../equations/navier-stokes/state.js";
import { combination, difference } from "../equations/values.js";
import type { BoundaryRule, OneState } from "./gas-rule.js";
import { ambient } from "./inflow.js";
import { slipWall, stoppedBy } from "./walls.js";

/** Their Proposition 2.10: the flux between the gas and its mirror image. */
export const entropyStableWall: BoundaryRule = {
  ...slipWall,
  flux({ inside: [cell], outward }) {
    const approach = dot(cell.vel, outward);
    return stoppedBy(Math.max(cell.p + cell.rho * approach * (cell.a + Math.abs(approach)), 0), cell, outward);
  },
};

/**
 * Their equation 2.21, between the gas and the given state. Each wave has upwind dissipation, and as much again as it takes
 * to make the mean of the two sides' fluxes entropy stable.
 */
export const farField: BoundaryRule<OneState> = {
  ...ambient,
  flux({ inside, outward, parameters }, { gas }) {
    const [near, far] = [inside[0], parameters.state].map((state) => pointOf(gas, seenFromFace(state, outward)));
    const conserving = chandrashekar(near, far, faceNormal(near), gas);
    const { vel, a, own, inAmounts, superposed } = wavesBetween(gas, near, far);
    const excess = inAmounts(combination([0.5, 0.5, -1], [eulerFlux(near), eulerFlux(far), conserving]));
    const damped = own.map(
      (jump, wave) =>
        0.5 * Math.abs(vel[0] + ([-a, a][wave] ?? 0)) * jump + (jump < 0 ? -1 : 1) * Math.abs(excess[wave]),
    );
    return fromFaceFrame(withUpwindScalars(difference(conserving, superposed(damped)), near, far), outward);
  },
};
