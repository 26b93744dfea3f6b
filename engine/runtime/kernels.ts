/** Kernels that only move numbers. */
import type { Matrix } from "../../core/numerics/quadrature.js";
import { dot } from "../../core/numerics/sums.js";

/** Fills, copies, gathers or scatters, as its ports say. */
export const copied = (_: unknown, values: readonly number[]): readonly number[] => values;

export const rotated = (_: unknown, { matrix, vector }: { matrix: Matrix; vector: readonly number[] }): number[] =>
  matrix.map((row) => dot(row, vector));
