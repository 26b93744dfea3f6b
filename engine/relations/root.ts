/** Where a function that rises between `low` and `high` reaches `target`, by bisection to the last digit. */
export function whereRises(f: (x: number) => number, target: number, low: number, high: number): number {
  for (let middle = 0.5 * (low + high); middle > low && middle < high; middle = 0.5 * (low + high)) {
    if (f(middle) < target) low = middle;
    else high = middle;
  }
  return high;
}
