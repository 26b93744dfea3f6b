/**
 * One cell's share of a block ILU(0) factorisation, and of its sweeps (Saad, Iterative Methods for Sparse Linear Systems, §10.3).
 * Cells that share a face seldom share a neighbour too, so only the diagonal blocks change.
 */
import { solveLinear } from "../../../core/numerics/dense-solve.js";
import type { Matrix } from "../../../core/numerics/quadrature.js";
import { dot } from "../../../core/numerics/sums.js";

type Column = readonly number[];

const times = (matrix: Matrix, x: Column): number[] => matrix.map((row) => dot(row, x));

/** start − Σ blockₙ xₙ, one product at a time, so that each is fused with its subtraction. */
function less(start: Column, blocks: readonly Matrix[], xs: readonly Column[]): number[] {
  return start.map((first, r) => {
    let rest = first;
    for (let n = 0; n < blocks.length; n++) for (let c = 0; c < start.length; c++) rest -= blocks[n][r][c] * xs[n][c];
    return rest;
  });
}

const transposed = (matrix: Matrix): number[][] => matrix.map((_, c) => matrix.map((row) => row[c]));

/** A row of the factors. `lower` is as the matrix has it, and `upper` has been multiplied by the `inverse` of the pivot. */
export interface FactorRow {
  readonly inverse: Matrix;
  readonly lower: readonly Matrix[];
  readonly upper: readonly Matrix[];
}

/** The multiple of the identity that is added to a cell's diagonal block. */
export interface Shift {
  readonly uniform: number;
  /** This is multiplied by the cell's own `weight`. */
  readonly weighted: number;
  readonly weight: number;
}

export const shiftOf = ({ uniform, weighted, weight }: Shift): number => uniform + weighted * weight;

interface MatrixRow {
  readonly diagonal: Matrix;
  readonly shift: Shift;
  /** The blocks for the neighbours that are eliminated before the cell, and after it. */
  readonly lower: readonly Matrix[];
  readonly upper: readonly Matrix[];
  /** For each of the first, the block of that neighbour's `upper` factor for this cell. */
  readonly opposite: readonly Matrix[];
}

export function factorRow(_: unknown, { diagonal, shift, lower, upper, opposite }: MatrixRow): FactorRow {
  const columns = opposite.map(transposed);
  const pivot = transposed(
    transposed(diagonal).map((column, c) =>
      less(
        column.map((entry, r) => (r === c ? entry + shiftOf(shift) : entry)),
        lower,
        columns.map((block) => block[c]),
      ),
    ),
  );
  const inverse = solveLinear(pivot.map((row, r) => [...row, ...row.map((_, c) => (r === c ? 1 : 0))]));
  return {
    inverse,
    lower,
    upper: upper.map((block) => transposed(transposed(block).map((column) => times(inverse, column)))),
  };
}

interface Sweep {
  readonly own: Column;
  /** The neighbours that the sweep has passed, and their blocks. */
  readonly passed: readonly Column[];
  readonly blocks: readonly Matrix[];
}

export const forwardSweep = (_: unknown, { own, blocks, passed, inverse }: Sweep & { inverse: Matrix }): number[] =>
  times(inverse, less(own, blocks, passed));

export const backwardSweep = (_: unknown, { own, blocks, passed }: Sweep): number[] => less(own, blocks, passed);
