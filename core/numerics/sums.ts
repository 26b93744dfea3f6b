/** The sum of a list. */
export function sum(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Σ aᵢ bᵢ: a scalar product, or a property weighted by fractions. */
export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The list scaled to sum to one. */
export function normalised(values: readonly number[]): number[] {
  if (values.length === 1) return [1];
  const scale = 1 / sum(values);
  return values.map((value) => value * scale);
}

/** `value`, moved into [low, high] if it lies outside. */
export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** X in A X = B, by Gaussian elimination with partial pivoting. Each of `rows` is one of A followed by one of B. */
export function solveLinear(rows: readonly (readonly number[])[]): number[][] {
  if (rows.length === 0) return [];
  let pivot = rows[0];
  let others: number[][] = [];
  for (const row of rows.slice(1)) {
    const held = pivot;
    const swaps = Math.abs(row[0]) > Math.abs(held[0]);
    others = [...others, row.map((value, c) => (swaps ? held[c] : value))];
    pivot = row.map((value, c) => (swaps ? value : held[c]));
  }
  const unit = pivot.slice(1).map((value) => value * (1 / pivot[0]));
  const rest = solveLinear(others.map((row) => unit.map((value, c) => row[c + 1] - row[0] * value)));
  return [unit.slice(rest.length).map((b, c) => b - sum(rest.map((x, n) => unit[n] * x[c]))), ...rest];
}
