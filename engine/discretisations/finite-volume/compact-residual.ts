/** A cell's residual from first-order fluxes alone, as a function of its own state. A point-implicit step differentiates it. */
import { sum } from "../../../core/numerics/sums.js";
import { lessNormal } from "../../equations/frames.js";
import { combination, eachValue, type Conservative, type Primitive, type Vector } from "../../equations/values.js";
import { mapVectors } from "../../equations/variables.js";
import type { Model } from "../../job/model.js";
import { netInflow, outflowsOf, type Balance } from "../cell-residual.js";
import { sideFlux } from "../face-flux.js";
import { diffusing, type FaceSide } from "../fields.js";
import type { ViscousFace } from "./face-metrics.js";
import { viscousFlux } from "./viscous-kernels.js";

export interface CompactStencil {
  readonly shocked: number;
  /** What lies across each face. `side` is 1 if its normal points out of the cell, and −1 if in. */
  readonly neighbours: readonly (FaceSide & {
    readonly side: number;
    /** `walled` is 1 at a wall, where the neighbour is the cell's own image, and 0 elsewhere. */
    readonly face: ViscousFace & { readonly walled: number };
  })[];
}

/** How many times a second waves and diffusion cross the cell, summed over its directions. */
export function crossingRate(
  { equations }: Model,
  { state, inverseVolume, viscous }: Balance,
  { neighbours }: CompactStencil,
): number {
  const diffusivity = viscous && equations.diffusion ? viscous.strength * equations.diffusion.diffusivity(state) : 0;
  return sum(
    neighbours.map(({ face: { area, normal } }) => {
      const inverseWidth = area * inverseVolume;
      return (0.5 * equations.waveSpeed(state, normal) + diffusivity * inverseWidth) * inverseWidth;
    }),
  );
}

/** R without its sources. */
export function rateByFluxes(model: Model, cell: Balance, state = cell.state): Conservative {
  const { convective, diffusive } = outflowsOf(model, cell, state);
  return combination([cell.inverseVolume], [netInflow([...convective, ...diffusive])]);
}

/** The cell's fluxes if it were in `state`. Viscous ones see only the jump across each face. */
export function compactBalance(model: Model, cell: Balance, stencil: CompactStencil, state: Primitive): Balance {
  const { equations } = model;
  const { viscous } = cell;
  const fluxes = stencil.neighbours.map(({ state: other, shocked, face, side }) => {
    const inOrder = (beyond: Primitive): Primitive[] => (side < 0 ? [beyond, state] : [state, beyond]);
    const image = (): Primitive =>
      mapVectors(equations.variables.state, state, (vector: Vector) => lessNormal(vector, face.normal, 2));
    const sides = inOrder(face.walled > 0 ? image() : other).map((one, n) => ({
      state: one,
      shocked: [shocked, stencil.shocked][n],
    }));
    const flux = sideFlux(model, { ...face, sides });
    if (!viscous) return { side, flux };
    const flat = { ...viscous.cell, gradients: eachValue(diffusing(equations, state), () => face.normal.map(() => 0)) };
    const diffusive = viscousFlux(model, {
      cells: inOrder(other),
      viscous: [flat, flat],
      face,
      strength: viscous.strength,
    });
    return { side, flux: combination([1, 1], [flux, diffusive]) };
  });
  return { ...cell, convective: fluxes, diffusive: [], source: undefined };
}
