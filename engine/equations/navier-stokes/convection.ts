import type { Mixture } from "../../../gas/thermo/mixture.js";
import type { Convection } from "../equations.js";
import { isPerfect, type Point } from "./entropy/variables.js";
import { FLUX_CALCULATORS } from "./fluxes/calculators.js";
import { withTecno } from "./fluxes/entropy-stable.js";
import type { FluxContext } from "./fluxes/flux-function.js";
import { rusanov } from "./fluxes/lax-friedrichs.js";
import { reconstructed } from "./reconstruction.js";
import type { GasPhysics } from "./settings.js";
import { isShock, pressureJump } from "./shock-detector.js";
import type { Conserved, State } from "./state.js";

/** Whether a structured block's fluxes come from whole lines of cells, and not from the states at a face. */
export const usesLines = (
  settings: Pick<GasPhysics["settings"], "flux_calculator" | "entropy_dissipation">,
  gas: Mixture,
): boolean =>
  FLUX_CALCULATORS[settings.flux_calculator].twoPoint !== undefined &&
  (isPerfect(gas) || settings.entropy_dissipation === "none");

/** The fluxes of `config.flux_calculator`. */
export function convectionOf(physics: GasPhysics): Convection<State, Conserved> {
  const { gas, settings } = physics;
  const { flux, atShocks, central, twoPoint, needsFaceSoundSpeed, needsGridSpeed } =
    FLUX_CALCULATORS[settings.flux_calculator];
  const { M_inf, entropy_dissipation: name } = settings;
  const contextOf = (gridSpeed: number): FluxContext => ({ gas, M_inf, entropy_dissipation: name, gridSpeed });
  const isUndamped = twoPoint !== undefined && name === "none";
  return {
    adaptsToShocks: atShocks !== undefined,
    // A two-point flux without dissipation conserves entropy only between the cells' own states.
    takesReconstruction: !isUndamped,
    needsGridSpeed: needsGridSpeed ?? false,
    flux: (left, right, isAtShock, gridSpeed) =>
      atShocks && isAtShock ? atShocks(left, right, contextOf(gridSpeed)) : flux(left, right, contextOf(gridSpeed)),
    dissipativeFlux: (left, right) =>
      isUndamped ? rusanov(left, right) : (atShocks ?? flux)(left, right, contextOf(0)),
    // Zhang and Shu, J. Comput. Phys. 229 (2010).
    positiveFlux: rusanov,
    centralFlux: central,
    onLines:
      twoPoint && usesLines(settings, gas)
        ? {
            twoPoint: (left, right, area) => twoPoint(left as Point, right as Point, area, gas),
            stabilised: (whole, points, strength, face) =>
              name === "none" ? whole : withTecno({ gas, name }, whole, points as Point[], strength, face),
          }
        : undefined,
    isShock: (left, right, normal) => isShock(settings, left, right, normal),
    jumpBetween: pressureJump,
    // Where it only sets the dissipation, a face's speed of sound stays its cell's. That is cheaper, and is what Eilmer does.
    reconstruct: (cells, sample) =>
      reconstructed(physics, cells, sample).map((side, n) => (needsFaceSoundSpeed ? side : { ...side, a: cells[n].a })),
  };
}
