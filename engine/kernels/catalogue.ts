/**
 * Every kernel. Each is a pure function of the job's physics, one item's numbers, and perhaps a variant. The build
 * makes a twin of this module and of all that it imports.
 */
import { reactorStep } from "../../kinetics/reactors/equations.js";
import { entropyGain, entropyInflow } from "./budget-kernels.js";
import { detectShock, signalRate, totals } from "./cell-kernels.js";
import { conservativePass } from "./conservative-step.js";
import { decode } from "../equations/navier-stokes/decoding.js";
import { copied, lineFluxes, lineTraces, nodeSignalRate, shockIndicator } from "./element-kernels.js";
import {
  elementSurfaceDiffusion,
  lineDiffusion,
  lineDiffusionTraces,
  lineGradients,
  nodeGradients,
  sharedDiffusion,
} from "./element-viscous-kernels.js";
import { boundaryFlux, faceFlux, ghostCells, surfaceState } from "./face-kernels.js";
import { boundaryFallbackFlux, fallbackFlux } from "./fallback-kernels.js";
import { elementContents, keptComposition, keptDeparture, limitedNode } from "./positivity-kernels.js";
import { twoPointFlux } from "./two-point-kernels.js";
import { cloudGradients, ghostCell, outerSide, reconstruct, sideFlux } from "./unstructured-kernels.js";
import { advance, chemistry } from "./update-kernels.js";
import { boundaryViscousFlux, gradients, gradientWeights, viscousFlux } from "./viscous-kernels.js";

export const KERNELS = {
  faceFlux,
  twoPointFlux,
  ghostCells,
  boundaryFlux,
  fallbackFlux,
  boundaryFallbackFlux,
  surfaceState,
  gradientWeights,
  gradients,
  viscousFlux,
  boundaryViscousFlux,
  detectShock,
  reconstruct,
  ghostCell,
  outerSide,
  sideFlux,
  cloudGradients,
  copied,
  shockIndicator,
  lineTraces,
  lineFluxes,
  lineGradients,
  nodeGradients,
  lineDiffusionTraces,
  sharedDiffusion,
  elementSurfaceDiffusion,
  lineDiffusion,
  elementContents,
  keptComposition,
  keptDeparture,
  limitedNode,
  nodeSignalRate,
  advance,
  conservativePass,
  decode,
  chemistry,
  signalRate,
  totals,
  entropyGain,
  entropyInflow,
  reactorStep,
};

export type Kernels = typeof KERNELS;
