/** Values that are given at some times, and are linear between them. */

/** Rows of a time and its values, in order of time. */
export type TimeTable = readonly (readonly number[])[];

/** The values at `time`. Outside the table they are those of its nearer end. */
export function valuesAt(table: TimeTable, time: number): number[] {
  const next = table.findIndex(([when]) => when > time);
  if (next <= 0) return table[next === 0 ? 0 : table.length - 1].slice(1);
  const [before, after] = [table[next - 1], table[next]];
  const share = (time - before[0]) / (after[0] - before[0]);
  return before.slice(1).map((value, n) => value + share * (after[n + 1] - value));
}
