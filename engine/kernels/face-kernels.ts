/** Kernels that run on faces. Each flux that they give is through the whole face, towards the higher index. */
import type { BoundaryFace, BoundaryRule } from "../boundaries/boundary-rule.js";
import { BOUNDARY_RULES, type BoundaryKind } from "../boundaries/rules.js";
import { FLUX_CALCULATORS } from "../fluxes/calculators.js";
import { fromFaceFrame, seenFromFace } from "../fluxes/face-frame.js";
import { faceStates, type Spacing } from "../fluxes/reconstruction.js";
import { combination, type Conserved, type State, type Vector } from "../fluxes/state.js";
import type { Physics } from "./physics.js";

interface FaceGeometry {
  /** The unit normal, towards the higher index. */
  readonly normal: Vector;
  readonly area: number;
}

interface Stencil extends FaceGeometry {
  /** Two cells on the left of the face, and two on its right. */
  readonly cells: readonly State[];
  readonly spacing: Spacing;
  /** For the cell on each side: 1 if it is at a shock, and 0 if not. */
  readonly shocked: readonly number[];
}

/** Velocity is reconstructed in the face's frame, so that the scheme does not depend on the direction of x. */
export function faceFlux({ gas, settings }: Physics, { cells, spacing, shocked, normal, area }: Stencil): Conserved {
  const seen = cells.map((cell) => seenFromFace(cell, normal));
  const { flux, atShocks, needsFaceSoundSpeed } = FLUX_CALCULATORS[settings.flux_calculator];
  const sides = settings.interpolation_order === 1 ? [seen[1], seen[2]] : faceStates(gas, settings, spacing, seen);
  // Where it only sets the dissipation, the speed of sound stays the cell's. That is cheaper, and is what Eilmer does.
  const [left, right] = sides.map((side, n) => (needsFaceSoundSpeed ? side : { ...side, a: seen[n + 1].a }));
  const perArea = atShocks && shocked[0] + shocked[1] > 0 ? atShocks(left, right) : flux(left, right);
  return combination([area], [fromFaceFrame(perArea, normal)]);
}

interface Edge extends FaceGeometry, Omit<BoundaryFace, "outward"> {
  /** +1 at the high end of the block, and −1 at the low end. */
  readonly side: number;
}

function faceOf({ inside, given, normal, side }: Edge): BoundaryFace {
  return { inside, given, outward: normal.map((n) => side * n) };
}

export function ghostCells({ gas }: Physics, edge: Edge, kind: BoundaryKind): readonly State[] {
  return BOUNDARY_RULES[kind].ghosts(faceOf(edge), gas);
}

export function boundaryFlux(_: Physics, edge: Edge, kind: BoundaryKind): Conserved | undefined {
  const rule: BoundaryRule = BOUNDARY_RULES[kind];
  return rule.flux && combination([edge.side * edge.area], [rule.flux(faceOf(edge))]);
}
