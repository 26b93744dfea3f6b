/**
 * LU factors of a sparse matrix, with pivots on the diagonal only, which suits the matrix of an implicit step. The
 * sparsity pattern is known when a kernel is compiled, so only the arithmetic is left in the kernel.
 */
import type { SparseRow } from "./intrinsics.js";

/** One step of the elimination: the pivot's row and reciprocal, and the multiple of that row to take from each later one. */
interface Pivot {
  readonly index: number;
  readonly inverse: number;
  readonly row: SparseRow;
  readonly multiples: SparseRow;
}

export type Factors = readonly Pivot[];

/** Pivots are taken in Markowitz's order: each is the one that needs the fewest operations, which keeps fill-in low. */
export function factorised(matrix: readonly SparseRow[]): Factors {
  const rows = matrix.map((row) => new Map(row));
  const columns = matrix.map((_, c) => new Set([...matrix.keys()].filter((r) => matrix[r].has(c))));
  const waiting = new Set(matrix.keys());
  const pivots: Pivot[] = [];
  const work = (n: number): number => (rows[n].size - 1) * (columns[n].size - 1);
  for (let count = 0; count < matrix.length; count++) {
    const index = [...waiting].reduce((best, n) => (work(n) < work(best) ? n : best));
    const [row, multiples] = [rows[index], new Map<number, number>()];
    const inverse = 1 / (row.get(index) ?? 0);
    waiting.delete(index);
    row.delete(index);
    columns[index].delete(index);
    for (const c of row.keys()) columns[c].delete(index);
    for (const r of columns[index]) {
      const multiple = (rows[r].get(index) ?? 0) * inverse;
      multiples.set(r, multiple);
      rows[r].delete(index);
      for (const [c, entry] of row) {
        rows[r].set(c, (rows[r].get(c) ?? 0) - multiple * entry);
        columns[c].add(r);
      }
    }
    pivots.push({ index, inverse, row, multiples });
  }
  return pivots;
}

export function solved(factors: Factors, rhs: readonly number[]): number[] {
  const x = [...rhs];
  for (const { index, multiples } of factors) for (const [r, multiple] of multiples) x[r] -= multiple * x[index];
  for (const { index, inverse, row } of factors.toReversed()) {
    for (const [c, entry] of row) x[index] -= entry * x[c];
    x[index] *= inverse;
  }
  return x;
}

/** The sign of the determinant of minus the matrix. It is −1 if an odd number of the matrix's real eigenvalues are positive. */
export const signOfNegative = (factors: Factors): number =>
  factors.reduce((sign, { inverse }) => (inverse < 0 ? sign : -sign), 1);
