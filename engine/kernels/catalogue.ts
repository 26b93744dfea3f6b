/**
 * Every kernel. Each is a pure function of the job's physics, one item's numbers, and perhaps a variant. The build
 * makes a twin of this module and of all that it imports.
 */
import { reactorStep } from "../../kinetics/reactors/equations.js";
import { detectShock, signalRate, totals } from "./cell-kernels.js";
import { decode } from "./decoding.js";
import { boundaryFlux, faceFlux, ghostCells, surfaceState } from "./face-kernels.js";
import { cloudGradients, ghostCell, outerSide, reconstruct, sideFlux } from "./unstructured-kernels.js";
import { advance, chemistry } from "./update-kernels.js";
import { boundaryViscousFlux, gradients, gradientWeights, viscousFlux } from "./viscous-kernels.js";

export const KERNELS = {
  faceFlux,
  ghostCells,
  boundaryFlux,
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
  advance,
  decode,
  chemistry,
  signalRate,
  totals,
  reactorStep,
};

export type Kernels = typeof KERNELS;
