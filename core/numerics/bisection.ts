/** Where a function that rises between `low` and `high` reaches `target`, by bisection to the last digit. */
export function whereRises(f: (x: number) => number, target: number, low: number, high: number): number {
  for (let middle = 0.5 * (low + high); middle > low && middle < high; middle = 0.5 * (low + high)) {
    if (f(middle) < target) low = middle;
    else high = middle;
  }
  return high;
}

/**
 * The same, but it first brackets the root in steps of 1 from `low`. So `f` is never evaluated far beyond the root,
 * where a real gas may have no state.
 */
export function whereRisesFrom(f: (x: number) => number, target: number, low: number, high: number): number {
  while (low + 1 < high && f(low + 1) < target) low += 1;
  return whereRises(f, target, low, Math.min(low + 1, high));
}
