/** Numbers and tables, as commands print them. */

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export function figure(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6)
    ? rounded.toExponential()
    : String(rounded);
}

/** A time to two figures, in the unit that suits it. */
export function roughTime(seconds: number): string {
  const units = [
    [172_800, 86_400, "days"],
    [7200, 3600, "hours"],
    [120, 60, "minutes"],
    [0.1, 1, "s"],
  ] as const;
  const [, size, name] = units.find(([least]) => seconds >= least) ?? [0, 1e-3, "ms"];
  return `${figure(seconds / size, 2)} ${name}`;
}

export function inColumns(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows.at(0) ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return rows.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}
