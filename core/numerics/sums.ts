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
