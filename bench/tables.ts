/** Figures as the benchmark prints them. */

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return 0.5 * (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]);
}

export function spread(values: readonly number[]): string {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((x) =>
    x.toFixed(x < 20 ? 2 : 1),
  );
  return `${middle} (${least}–${most})`;
}

export const ratio = (a: readonly number[], b: readonly number[], digits = 1): string =>
  `${(median(a) / median(b)).toFixed(digits)}×`;

export const printRow = (cells: readonly (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);

export function printHead(title: string, headings: readonly string[]): void {
  console.log(`\n${title}\n`);
  printRow(headings);
  printRow(headings.map(() => "---"));
}

/** Each measurement's results. They take turns, so that a change in the machine's speed falls on them all. */
export function inTurns<T>(repeats: number, measurements: readonly (() => T)[]): T[][] {
  const rounds = Array.from({ length: repeats }, () => measurements.map((measure) => measure()));
  return measurements.map((_, n) => rounds.map((round) => round[n]));
}
