/**
 * X in A X = B, by Gaussian elimination with partial pivoting. Each row of `augmented` is one of A followed by one of B.
 * A zero pivot gives entries that are not finite.
 *
 * Kernels trace this, and chemical equilibrium calls it at every Newton step, so it keeps to indexed loops.
 */
export function solveLinear(augmented: readonly (readonly number[])[]): number[][] {
  const size = augmented.length;
  const rows = augmented.map((row) => row.slice());
  for (let k = 0; k < size; k++) {
    // A kernel cannot index by a value that differs between cells, so the pivot is found by swapping whole rows.
    for (let r = k + 1; r < size; r++) {
      const held = rows[k];
      const swaps = Math.abs(rows[r][k]) > Math.abs(held[k]);
      rows[k] = swaps ? rows[r] : held;
      rows[r] = swaps ? held : rows[r];
    }
    const pivot = rows[k];
    const inverse = 1 / pivot[k];
    for (let c = k + 1; c < pivot.length; c++) pivot[c] *= inverse;
    for (let r = k + 1; r < size; r++) {
      const row = rows[r];
      for (let c = k + 1; c < row.length; c++) row[c] -= row[k] * pivot[c];
    }
  }
  // Back substitution, which leaves X in the columns of B.
  for (let k = size - 2; k >= 0; k--) {
    const row = rows[k];
    for (let c = size; c < row.length; c++) {
      let known = 0;
      for (let n = k + 1; n < size; n++) known += row[n] * rows[n][c];
      row[c] -= known;
    }
  }
  return rows.map((row) => row.slice(size));
}
