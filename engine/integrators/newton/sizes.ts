/** How much Newton's method keeps. */
import type { Job } from "../../job/job.js";
import type { FlowFields } from "../flow-fields.js";

/** The most iterations of a linear solve, each of which keeps a vector. */
export const KRYLOV_VECTORS = 60;

/** About how many numbers it adds for each cell. */
export function newtonArrays({ settings }: Job, { width, remembered: [{ width: size }] }: FlowFields): number {
  const faces = 2 * settings.dimensions;
  const [matrixAndFactors, vectors, lists] = [2 * (1 + faces) * size * size, (KRYLOV_VECTORS + 9) * size, 4 * faces];
  // The derivatives of the flow and of its gradients take about as much as its own fields, twice.
  return matrixAndFactors + vectors + lists + 2 * width;
}
