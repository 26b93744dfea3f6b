/**
 * Every kernel of a flow. Each is a pure function of the job's model, one item's numbers, and perhaps a variant. The build
 * makes a twin of this module, and of all the functions that it reaches.
 */
import type { KernelFunction } from "./compiler/trace.js";
import { boundaryFlux, entropyInflow, ghostCells, surfaceState } from "./discretisations/boundary-kernels.js";
import { lineFluxes, lineTraces, nodeSignalRate, shockIndicator } from "./discretisations/dg/convective-kernels.js";
import {
  curlAreas,
  curlPotentials,
  endMetrics,
  matrixTimesLine,
  nodeMetrics,
  planarAreas,
  relativePoint,
} from "./discretisations/dg/metric-kernels.js";
import { elementContents, keptFraction, limitedNode } from "./discretisations/dg/positivity.js";
import {
  elementSurfaceDiffusion,
  lineDiffusion,
  lineDiffusionTraces,
  lineGradients,
  nodeGradients,
  sharedDiffusion,
} from "./discretisations/dg/viscous-kernels.js";
import { sideFlux } from "./discretisations/face-flux.js";
import { detectShock, fallbackFlux, signalRate } from "./discretisations/finite-volume/convective-kernels.js";
import { boundaryViscousFlux, viscousFlux } from "./discretisations/finite-volume/viscous-kernels.js";
import { cellResidual, decodedState, products } from "./discretisations/residual.js";
import { faceFlux, gradients, gradientWeights } from "./discretisations/structured/kernels.js";
import { cellMetrics, faceMetrics, inverseGap } from "./discretisations/structured/metric-kernels.js";
import { twoPointFlux } from "./discretisations/structured/two-point-kernels.js";
import {
  boundaryFallbackFlux,
  cloudGradients,
  ghostCell,
  outerSide,
  reconstruct,
  slotMetrics,
} from "./discretisations/unstructured/kernels.js";
import { initialCell } from "./initial-condition.js";
import { conservativePass } from "./integrators/entropy-conservative.js";
import { lowStorageStage, rungeKuttaStage } from "./integrators/explicit.js";
import { backwardSweep, factorRow, forwardSweep } from "./integrators/linear/ilu-kernels.js";
import { combined, projections, scaled } from "./integrators/linear/vector-kernels.js";
import {
  blockColumns,
  limitedUpdate,
  scaledResidual,
  seeded,
  stepProduct,
  unscaled,
} from "./integrators/newton/kernels.js";
import { largestEntry, perturbedCell } from "./integrators/newton/user-derivatives.js";
import { pointImplicitPredictor, pointImplicitCorrector } from "./integrators/point-implicit.js";
import { chemistry } from "./integrators/split-chemistry.js";
import { stepResidual } from "./integrators/step-residuals.js";
import { modelOf, type Physics } from "./job/model.js";
import { cellTotals, entropyGain } from "./output/integrals.js";
import { copied, rotated } from "./runtime/kernels.js";
import type { Call } from "./runtime/operations.js";

const KERNELS: Readonly<Record<string, Call["kernel"]>> = {
  ...{ copied, rotated, initialCell, cellTotals, entropyGain },
  ...{ sideFlux, decodedState, cellResidual, products },
  ...{ ghostCells, surfaceState, boundaryFlux, entropyInflow },
  // Finite volumes: of any kind, structured, and unstructured.
  ...{ detectShock, signalRate, fallbackFlux, viscousFlux, boundaryViscousFlux },
  ...{ cellMetrics, faceMetrics, inverseGap, gradientWeights, gradients, faceFlux, twoPointFlux },
  ...{ slotMetrics, reconstruct, cloudGradients, ghostCell, outerSide, boundaryFallbackFlux },
  // Elements: metrics, convection, diffusion and positivity.
  ...{ matrixTimesLine, relativePoint, planarAreas, curlPotentials, curlAreas, nodeMetrics, endMetrics },
  ...{ shockIndicator, lineTraces, lineFluxes, nodeSignalRate },
  ...{ lineGradients, nodeGradients, lineDiffusionTraces, sharedDiffusion, elementSurfaceDiffusion, lineDiffusion },
  ...{ elementContents, keptFraction, limitedNode },
  // Time schemes.
  ...{
    rungeKuttaStage,
    lowStorageStage,
    pointImplicitPredictor,
    pointImplicitCorrector,
    conservativePass,
    chemistry,
    stepResidual,
  },
  // Newton's method, and its linear solver.
  ...{ scaledResidual, unscaled, seeded, stepProduct, blockColumns, limitedUpdate, largestEntry, perturbedCell },
  ...{ factorRow, forwardSweep, backwardSweep, projections, combined, scaled },
};

export function kernelOf(physics: Physics, name: string, variant?: string): KernelFunction {
  if (!(name in KERNELS)) throw new Error(`the kernel ${name} is not listed in engine/catalogue.ts`);
  const model = modelOf(physics);
  return (inputs) => KERNELS[name](model as never, inputs, variant as never);
}
