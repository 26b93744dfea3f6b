/** Kernels that apply a boundary's rule at one face. Each flux is through the whole face, along its normal. */
import type { RuleInput } from "../boundaries/rule.js";
import type { BoundaryKind } from "../boundaries/rules.js";
import type { FaceGeometry } from "../equations/frames.js";
import {
  combination,
  paired,
  type Conservative,
  type Each,
  type Primitive,
  type Values,
  type Vector,
} from "../equations/values.js";
import { viscousTerms, type Model } from "../job/model.js";
import type { ByProcess } from "./cell-residual.js";

export interface AtBoundary extends FaceGeometry, Omit<RuleInput<object>, "outward"> {
  /** +1 if the normal points out of the block, and −1 if it points in. */
  readonly side: number;
}

export function ruleInput({ inside, parameters, normal, side }: AtBoundary): RuleInput<object> {
  return { inside, parameters, outward: normal.map((n) => side * n) };
}

export function ghostCells({ rules, equations }: Model, face: AtBoundary, kind: BoundaryKind): readonly Primitive[] {
  return rules[kind].ghosts(ruleInput(face), equations);
}

export function surfaceState({ rules, equations }: Model, face: AtBoundary, kind: BoundaryKind): Primitive {
  return rules[kind].surface?.(ruleInput(face), equations) ?? face.inside[0];
}

/** For a rule that has its own flux. */
export function boundaryFlux({ rules, equations }: Model, face: AtBoundary, kind: BoundaryKind): Conservative {
  return combination([face.side * face.area], [rules[kind].flux?.(ruleInput(face), equations) as Conservative]);
}

export interface ViscousOutcome {
  readonly flux: Conservative;
  readonly loads: Values;
}

/** The viscous flux and the loads that these gradients give at a boundary. */
export function surfaceDiffusion(
  model: Model,
  at: { face: AtBoundary; gradients: Each<Vector>; inverseRadius: number; strength: number },
  kind: BoundaryKind,
): ViscousOutcome {
  const { normal, area, side } = at.face;
  const along = { normal, side, inverseRadius: at.inverseRadius, wall: model.rules[kind].wall };
  const { flux, loads } = viscousTerms(model).boundaryFlux(along, surfaceState(model, at.face, kind), at.gradients);
  return { flux: combination([at.strength * area], [flux]), loads };
}

/** The entropy that comes in. Nothing crosses a wall, so what its convective flux makes is the scheme's doing. */
export function entropyInflow(
  model: Model,
  { face, convective, diffusive }: { face: AtBoundary; convective: Conservative; diffusive?: Conservative },
  kind: BoundaryKind,
): ByProcess<number> {
  const { entropy } = model.equations;
  const carried = (state: Primitive, flux: Conservative): number =>
    paired(entropy.variables(entropy.pointOf(state)), flux);
  const potential = face.area * entropy.potential(face.inside[0], face.normal);
  return {
    convective: model.rules[kind].wall ? 0 : face.side * (carried(face.inside[0], convective) - potential),
    diffusive: diffusive ? face.side * carried(surfaceState(model, face, kind), diffusive) : 0,
  };
}
