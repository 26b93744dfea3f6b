/**
 * Every kernel. Each is a pure function of the job's physics, one item's numbers, and perhaps a variant. The build
 * makes a twin of this module and of all that it imports.
 */
import { advance, chemistry, decode, detectShock, signalRate, totals } from "./cell-kernels.js";
import { boundaryFlux, faceFlux, ghostCells } from "./face-kernels.js";

export const KERNELS = {
  faceFlux,
  ghostCells,
  boundaryFlux,
  detectShock,
  advance,
  decode,
  chemistry,
  signalRate,
  totals,
};

export type Kernels = typeof KERNELS;
