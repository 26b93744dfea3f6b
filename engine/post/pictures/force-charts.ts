/** The forces, moments and coefficients in `history.h5`. */
import { InputError } from "../../../core/input/input-error.js";
import { quoted, spelledAs, suggestion } from "../../../core/input/spelling.js";
import { groupKey } from "../../output/side-notes.js";
import { extremesOf, sizeOf } from "./axes.js";
import type { Chart } from "./chart.js";
import { withHistory } from "./histories.js";
import { shownUnits, type Label } from "./labels.js";
import type { Subject } from "./subject.js";

/** One quantity of one group, in each row of the history. */
export interface ForceHistory {
  readonly group: string;
  readonly name: string;
  readonly label: Label;
  readonly x: readonly number[];
  readonly y: readonly number[];
}

const WORDS: Readonly<Record<string, string>> = {
  ...{ force: "Force", moment: "Moment", viscous_force: "Viscous force", heat: "Heat flow" },
  ...{ CD: "Drag coefficient", CL: "Lift coefficient", CS: "Side force coefficient" },
  ...{ CF: "Force coefficient", CM: "Moment coefficient" },
};

function wordsFor(name: string): string {
  const [, kind, part] = /^(.+?)(?:_([xyz]|pressure|viscous))?$/.exec(name) ?? [];
  return Object.hasOwn(WORDS, kind) ? [WORDS[kind], ...(part ? [part] : [])].join(", ") : name;
}

/** Results from before forces were kept have none. */
export const forceHistories = (subject: Subject): ForceHistory[] =>
  withHistory(subject, (file, x) => {
    const columns = JSON.parse((file.attributes().force_columns as string | undefined) ?? "[]") as Record<
      string,
      string
    >[];
    // A steady run's start is only a guess, and its loads would dwarf the rest.
    const first = subject.isSteady && x.length > 1 && x[0] === 0 ? 1 : 0;
    return columns.map(({ path, units }) => {
      const [group, name] = path.split("/").slice(2);
      const label = { name: wordsFor(name), units: shownUnits(units), keys: [name] };
      return { group, name, label, x: x.slice(first), y: [...file.numbers(path)].slice(first) };
    });
  });

/** The main coefficients, or without them the forces, and the heat. Any that symmetry keeps at round-off is left out. */
export function usualForces(histories: readonly ForceHistory[]): string[] {
  const sizeOfAll = (name: string): number => {
    const own = histories.filter((history) => history.name === name);
    return own.length > 0 ? sizeOf(extremesOf([[0], ...own.map(({ y }) => y)])) : 0;
  };
  const hasCoefficients = histories.some(({ name }) => name === "CD");
  const main = hasCoefficients ? ["CD", "CL", "CS", "CM_x", "CM_y", "CM_z"] : ["force_x", "force_y", "force_z"];
  const least = 1e-9 * Math.max(...main.map(sizeOfAll));
  return [...main.filter((name, n) => n === 0 || sizeOfAll(name) > least), ...(sizeOfAll("heat") > 0 ? ["heat"] : [])];
}

export function inGroups(histories: readonly ForceHistory[], groups: readonly string[]): readonly ForceHistory[] {
  const [known, wanted] = [new Set(histories.map(({ group }) => group)), groups.map(groupKey)];
  const absent = wanted.find((group) => !known.has(group));
  if (absent !== undefined)
    throw new InputError(`the history has no forces on '${absent}'. Its groups are ${quoted(known)}.`);
  return groups.length > 0 ? histories.filter(({ group }) => wanted.includes(group)) : histories;
}

/** Adds the sum of a chart's groups, if it has several. */
export function withSum(chart: Chart): Chart {
  const { curves } = chart;
  const y = curves[0].y.map((_, row) => curves.reduce((sum, curve) => sum + curve.y[row], 0));
  return curves.length > 1
    ? { ...chart, curves: [...curves, { name: "together", style: "main", x: curves[0].x, y }] }
    : chart;
}

/** A chart for each quantity, with a curve for each group. */
export function forceCharts(
  { historyAxis }: Subject,
  histories: readonly ForceHistory[],
  names: readonly string[],
): Chart[] {
  const known = [...new Set(histories.map(({ name }) => name))];
  return names.map((word) => {
    const own = histories.filter(({ name }) => name === spelledAs(word, known));
    if (own.length > 0)
      return { x: historyAxis, y: own[0].label, curves: own.map(({ group, x, y }) => ({ name: group, x, y })) };
    const advice =
      /^C[DLSFM]/i.test(word) && !known.includes("CM_z")
        ? " Coefficients need a free stream, and config.reference_area and reference_length in the deck."
        : suggestion(word, known, ` It has ${known.join(", ")}.`);
    throw new InputError(`the history has no force '${word}'.${advice}`);
  });
}
