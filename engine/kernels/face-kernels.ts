/** Kernels that run on faces. Each flux that they give is through the whole face, along its normal. */
import { sum } from "../../core/numerics/sums.js";
import type { BoundaryFace } from "../boundaries/boundary-rule.js";
import { BOUNDARY_RULES, type BoundaryKind } from "../boundaries/rules.js";
import { FLUX_CALCULATORS } from "../equations/navier-stokes/fluxes/calculators.js";
import { fromFaceFrame, seenFromFace } from "../equations/navier-stokes/fluxes/face-frame.js";
import { faceStates, type Spacing } from "../equations/navier-stokes/reconstruction.js";
import { combination, type Conserved, type State, type Vector } from "../equations/navier-stokes/state.js";
import type { Physics } from "./physics.js";

export interface FaceGeometry {
  /** The unit normal: towards the higher index, or out of an unstructured cell. */
  readonly normal: Vector;
  readonly area: number;
}

export interface Spanned extends FaceGeometry {
  /** Present if the flux needs them: the half widths of the two cells, and the time step. */
  readonly pace?: { readonly halfWidths: readonly number[]; readonly dt: number };
}

export function throughFace(perArea: Conserved, { normal, area }: FaceGeometry): Conserved {
  return combination([area], [fromFaceFrame(perArea, normal)]);
}

/** The flux between two states in the face's frame. `shocked` is 1 for each side whose cell is at a shock, or else 0. */
export function convectiveFlux(
  { gas, settings }: Physics,
  [left, right]: readonly State[],
  shocked: readonly number[],
  face: Spanned,
): Conserved {
  const context = { ...settings, gas, gridSpeed: face.pace ? sum(face.pace.halfWidths) / face.pace.dt : 0 };
  const { flux, atShocks } = FLUX_CALCULATORS[settings.flux_calculator];
  const perArea = atShocks && shocked[0] + shocked[1] > 0 ? atShocks(left, right, context) : flux(left, right, context);
  return throughFace(perArea, face);
}

/** Where it only sets the dissipation, a face's speed of sound stays its cell's. That is cheaper, and is what Eilmer does. */
export function forFlux({ settings }: Physics, side: State, cell: State): State {
  return FLUX_CALCULATORS[settings.flux_calculator].needsFaceSoundSpeed ? side : { ...side, a: cell.a };
}

interface Stencil extends Spanned {
  /** Two cells on the left of the face, and two on its right. */
  readonly cells: readonly State[];
  readonly spacing: Spacing;
  readonly shocked: readonly number[];
  /** Switches, each 1 or 0, that must all be on for the face to be reconstructed. */
  readonly reconstructs: readonly number[];
}

/** A two-point flux without dissipation conserves entropy only between the cells' own states. */
export function reconstructsFaces({ settings }: Physics): boolean {
  const { twoPoint } = FLUX_CALCULATORS[settings.flux_calculator];
  return settings.interpolation_order > 1 && !(twoPoint && settings.entropy_dissipation === "none");
}

/** 1 if a face is to be reconstructed, and 0 if not. */
export function reconstructionStrength(
  { settings }: Physics,
  { shocked, reconstructs }: Pick<Stencil, "shocked" | "reconstructs">,
): number {
  return Math.min(settings.suppress_reconstruction_at_shocks ? 1 - Math.max(...shocked) : 1, ...reconstructs);
}

/** Velocity is reconstructed in the face's frame, so that the scheme does not depend on the direction of x. */
export function faceFlux(physics: Physics, stencil: Stencil): Conserved {
  const { gas, settings } = physics;
  const { cells, spacing, shocked, normal } = stencil;
  const seen = cells.map((cell) => seenFromFace(cell, normal));
  const { central, atShocks } = FLUX_CALCULATORS[settings.flux_calculator];
  if (central && !(atShocks && shocked[0] + shocked[1] > 0)) return throughFace(central(seen), stencil);
  const reconstructs = reconstructsFaces(physics) && reconstructionStrength(physics, stencil) > 0;
  const sides = reconstructs ? faceStates(gas, settings, spacing, seen) : [seen[1], seen[2]];
  const used = sides.map((side, n) => forFlux(physics, side, seen[n + 1]));
  return convectiveFlux(physics, used, shocked, stencil);
}

export interface Edge extends FaceGeometry, Omit<BoundaryFace, "outward"> {
  /** +1 if the normal points out of the block, and −1 if it points in. */
  readonly side: number;
}

function faceOf({ inside, given, normal, side }: Edge): BoundaryFace {
  return { inside, given, outward: normal.map((n) => side * n) };
}

export function ghostCells({ gas }: Physics, edge: Edge, kind: BoundaryKind): readonly State[] {
  return BOUNDARY_RULES[kind].ghosts(faceOf(edge), gas);
}

export function surfaceState({ gas }: Physics, edge: Edge, kind: BoundaryKind): State {
  return BOUNDARY_RULES[kind].surface?.(faceOf(edge), gas) ?? edge.inside[0];
}

export function boundaryFlux({ gas }: Physics, edge: Edge, kind: BoundaryKind): Conserved | undefined {
  const outwards = BOUNDARY_RULES[kind].flux?.(faceOf(edge), gas);
  return outwards && combination([edge.side * edge.area], [outwards]);
}
