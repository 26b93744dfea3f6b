/** Reports in the form that scripts written for Eilmer parse. */
import { variable, type ReportedVariable } from "../../../engine/post/variables.js";
import { formatFloat } from "../../lua/runtime/printf.js";
import type { Layout } from "../post.js";

/** C's `%.18e`. */
export const long = (x: number): string => formatFloat({ flags: "", width: 0, precision: 18, letter: "e" }, x);
export const numbered = (names: readonly string[]): string =>
  `${names.map((name, n) => `${n + 1}:${name}`).join(" ")} `;

/** Eilmer's names, with zeros in its columns for turbulence and shocks, so that the others keep their numbers. */
export function eilmerColumns(variables: ReportedVariable[]): ReportedVariable[] {
  const zeros = ["mu_t", "k_t", "S"].map((name) => variable(name, () => 0));
  return variables.flatMap(({ alias, of }) => [variable(alias, of), ...(alias === "k" ? zeros : [])]);
}

export const EILMER_LAYOUT: Layout = {
  columns: eilmerColumns,
  table(kind, names, rows) {
    const heading =
      kind === "streamline" ? `# ${names.join(" ")}` : `${kind === "probe" ? "" : "# "}${numbered(names)}`;
    return [heading, ...rows.map((row) => row.map(long).join(" "))];
  },
  norms: (results) =>
    results.flatMap(({ name, L1, L2, Linf, peak }) => [
      `    variable= ${name}`,
      ` L1= ${long(L1)} L2= ${long(L2)} Linf= ${long(Linf)}`,
      ` x= ${peak.x} y= ${peak.y} z= ${peak.z}`,
    ]),
};

/** `--output-format=pretty`: one line for each variable. */
export const PRETTY_LAYOUT: Layout = {
  ...EILMER_LAYOUT,
  table: (_, names, rows) => rows.flatMap((row) => [...row.map((value, n) => `  ${names[n]}=${value}`), ""]),
};

export const text = (lines: readonly string[]): string => `${lines.join("\n")}\n`;
