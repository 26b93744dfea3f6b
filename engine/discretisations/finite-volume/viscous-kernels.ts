/** Kernels of diffusion that structured and unstructured cells share. Each flux is through the whole face, along its normal. */
import type { BoundaryKind } from "../../boundaries/rules.js";
import type { CellGradients } from "../../equations/equations.js";
import {
  combination,
  eachValue,
  type Conservative,
  type Primitive,
  type Values,
  type Vector,
} from "../../equations/values.js";
import { viscousTerms, type Model } from "../../job/model.js";
import { surfaceDiffusion, surfaceState, type AtBoundary, type ViscousOutcome } from "../boundary-kernels.js";
import { diffusing } from "../fields.js";
import type { ViscousFace } from "./face-metrics.js";
import { faceGradient } from "./gradients.js";

/** @param gradientOf Is given a function that picks one number from a state. */
export function cellGradients(
  model: Model,
  cell: Primitive,
  gradientOf: (pick: (from: Primitive) => number) => Vector,
): CellGradients {
  return {
    gradients: eachValue(diffusing(model.equations, cell), gradientOf),
    coefficients: viscousTerms(model).coefficients(cell),
  };
}

/** `cells` and `viscous` are those of the low side and the high one. */
export function viscousFlux(
  model: Model,
  {
    cells,
    viscous,
    face,
    strength,
  }: { cells: readonly Primitive[]; viscous: readonly CellGradients[]; face: ViscousFace; strength: number },
): Conservative {
  const atFace = (low: number, high: number): number => low + face.weight * (high - low);
  const between = ([low, high]: Values[]): Values => eachValue(low, (pick) => atFace(pick(low), pick(high)));
  const [left, right] = cells.map((cell) => diffusing(model.equations, cell));
  const gradients = eachValue(left, (pick) => {
    const own = pick(viscous[0].gradients).map((part, d) => atFace(part, pick(viscous[1].gradients)[d]));
    return faceGradient(own, pick(right) - pick(left), face.centreToCentre, face.normal);
  });
  const coefficients = between(viscous.map((cell) => cell.coefficients));
  return combination(
    [strength * face.area],
    [viscousTerms(model).flux(face, between([left, right]), { gradients, coefficients })],
  );
}

export function boundaryViscousFlux(
  model: Model,
  {
    face,
    viscous,
    metrics,
    strength,
  }: { face: AtBoundary; viscous: CellGradients; metrics: ViscousFace; strength: number },
  kind: BoundaryKind,
): ViscousOutcome {
  const values = diffusing(model.equations, surfaceState(model, face, kind));
  const gradients = eachValue(values, (pick) =>
    faceGradient(
      pick(viscous.gradients),
      face.side * (pick(values) - pick(face.inside[0])),
      metrics.centreToCentre,
      metrics.normal,
    ),
  );
  return surfaceDiffusion(model, { face, gradients, inverseRadius: metrics.inverseRadius, strength }, kind);
}
