/** Kernels of structured finite volumes. A list "by axis" has one entry for each index direction. */
import { faceValues, type Spacing } from "../../../core/numerics/muscl.js";
import { sum } from "../../../core/numerics/sums.js";
import type { CellGradients } from "../../equations/equations.js";
import type { FaceGeometry } from "../../equations/frames.js";
import type { Conservative, Primitive, Vector } from "../../equations/values.js";
import type { Model } from "../../job/model.js";
import { inFaceFrame, throughFace } from "../face-flux.js";
import {
  isSecondOrder,
  reconstructionStrength,
  type ReconstructionSwitches,
} from "../finite-volume/convective-kernels.js";
import { cellGradient, GRADIENT_METHODS, type Ends } from "../finite-volume/gradients.js";
import { cellGradients } from "../finite-volume/viscous-kernels.js";

interface Stencil extends FaceGeometry, ReconstructionSwitches {
  /** Two cells on the left of the face, and two on its right. */
  readonly cells: readonly Primitive[];
  /** The same cells as they were when the limiter was frozen, if it is. */
  readonly limitedBy?: readonly Primitive[];
  readonly spacing: Spacing;
  /** The time step, if the flux needs it. */
  readonly dt?: number;
}

/** Vectors are reconstructed in the face's frame, so that the scheme does not depend on the direction of x. */
export function faceFlux(model: Model, stencil: Stencil): Conservative {
  const { convection } = model.equations;
  const { cells, spacing, shocked, normal, dt } = stencil;
  const seen = cells.map((cell) => inFaceFrame(model, cell, normal));
  const frozen = stencil.limitedBy?.map((cell) => inFaceFrame(model, cell, normal));
  const isAtShock = convection.adaptsToShocks && shocked[0] + shocked[1] > 0;
  if (convection.centralFlux && !isAtShock) return throughFace(model, convection.centralFlux(seen), stencil);
  const own = [seen[1], seen[2]];
  const [left, right] =
    isSecondOrder(model) && reconstructionStrength(model, stencil) > 0
      ? convection.reconstruct(own, (property) =>
          faceValues(model.settings, spacing, seen.map(property), frozen?.map(property)),
        )
      : own;
  return throughFace(
    model,
    convection.flux(left, right, isAtShock, dt === undefined ? 0 : sum(spacing.halfWidths) / dt),
    stencil,
  );
}

export function gradientWeights({ settings }: Model, centreToCentre: readonly Ends<Vector>[]): readonly Ends<Vector>[] {
  return GRADIENT_METHODS[settings.spatial_deriv_calc](centreToCentre);
}

/** `neighbours` and `weights` are by axis. */
export function gradients(
  model: Model,
  {
    cell,
    neighbours,
    weights,
  }: { cell: Primitive; neighbours: readonly Ends<Primitive>[]; weights: readonly Ends<Vector>[] },
): CellGradients {
  return cellGradients(model, cell, (pick) =>
    cellGradient(
      weights,
      pick(cell),
      neighbours.map(({ low, high }) => ({ low: pick(low), high: pick(high) })),
    ),
  );
}
