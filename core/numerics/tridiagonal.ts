/** One equation of a tridiagonal system: lower xₙ₋₁ + diagonal xₙ + upper xₙ₊₁ = rhs. */
export interface TridiagonalRow {
  /** Zero in the first row. */
  readonly lower: number;
  readonly diagonal: number;
  /** Zero in the last row. */
  readonly upper: number;
  readonly rhs: number;
}

/** Thomas's algorithm. It does not pivot, so the matrix should be diagonally dominant. */
export function solveTridiagonal(rows: readonly TridiagonalRow[]): number[] {
  // The forward sweep turns each row into xₙ + ratioₙ xₙ₊₁ = x[n].
  const [ratios, x]: number[][] = [[], []];
  for (const [n, { lower, diagonal, upper, rhs }] of rows.entries()) {
    const inverse = 1 / (n === 0 ? diagonal : diagonal - lower * ratios[n - 1]);
    ratios[n] = upper * inverse;
    x[n] = (n === 0 ? rhs : rhs - lower * x[n - 1]) * inverse;
  }
  for (let n = rows.length - 2; n >= 0; n--) x[n] -= ratios[n] * x[n + 1];
  return x;
}
