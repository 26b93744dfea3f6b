/** A user's table as points over charts, with their error bars. */
import { existsSync } from "node:fs";
import { basename, extname } from "node:path";
import { extremesOf } from "../../../engine/post/pictures/axes.js";
import type { Chart } from "../../../engine/post/pictures/chart.js";
import type { Curve } from "../../../engine/post/pictures/curves.js";
import { familyOf, isLabelled, titleOf, type Label } from "../../../engine/post/pictures/labels.js";
import { WALL_QUANTITY_NAMES } from "../../../engine/post/walls.js";
import { InputError } from "../../../core/input/input-error.js";
import { quoted } from "../../../core/input/spelling.js";
import { onWarning } from "../reports.js";
import { wordsIn } from "../selections.js";
import { readTable, type Column } from "./table-file.js";
import { conversion } from "./units.js";

export function measuredFiles(text: string): string[] {
  const paths = existsSync(text) ? [text] : wordsIn(text);
  if (paths.length === 0) throw new InputError("--measured names nothing. Give a file with a table.");
  return paths;
}

interface Quantity extends Column {
  /** The half-widths of its error bars. */
  errors?: Column;
}

/** Case and punctuation do not count, except that T is not t. */
const folded = (name: string): string => (name === "T" ? name : name.toLowerCase().replace(/[\s_.,-]/g, ""));
const answersTo = ({ name }: Column, label: Label): boolean =>
  [label.name, ...(label.keys ?? [])].some((key) => folded(key) === folded(name));
const isUnnamed = ({ heading }: Column): boolean => /^column \d+$/.test(heading);
const isKnown = ({ name }: Column): boolean =>
  [name, name.toLowerCase()].some(isLabelled) ||
  WALL_QUANTITY_NAMES.some((known) => folded(known) === folded(name)) ||
  /^(s|t|time|step|C[DLSFM](_.+)?)$/i.test(name);

const ERROR = "err(?:or)?|unc(?:ertainty)?|sigma|std|σ|±";
const ERROR_NAMES = [`^(.*?)[\\s_.-]*(?:${ERROR})$`, `^(?:${ERROR}|d|Δ|δ)[\\s_.-]*(.+)$`].map(
  (form) => new RegExp(form, "iu"),
);

/** Joins each column of errors to the one that it names, or else to the one before it. */
function quantitiesOf(columns: readonly Column[]): Quantity[] {
  const all: Quantity[] = columns.map((column) => ({ ...column }));
  if (all.length === 3 && all.every(isUnnamed)) return [all[0], { ...all[1], errors: all[2] }];
  return all.filter((column, c) => {
    const stems = ERROR_NAMES.map((form) => form.exec(column.name)?.[1]);
    const owner = stems.includes("")
      ? all[c - 1]
      : all.find((other) => other !== column && stems.some((stem) => stem && folded(stem) === folded(other.name)));
    if (owner) owner.errors = column;
    return !owner;
  });
}

type Refuse = (cause: string) => never;

/** A column without units is in those of the chart, and its errors are in its own. */
function converted(quantity: Quantity, label: Label, refuse: Refuse): { values: number[]; errors?: number[] } {
  const from = ({ heading, units = quantity.units ?? label.units }: Column): { factor: number; offset: number } =>
    conversion(units ?? "", label.units ?? "") ??
    refuse(
      `the column '${heading}' is in '${units}', which cannot be converted for the axis '${titleOf(label)}'. ` +
        (label.units ? `Give it in ${label.units}.` : "Give it without units."),
    );
  const [{ factor, offset }, { errors }] = [from(quantity), quantity];
  const values = quantity.values.map((value) => value * factor + offset);
  if (errors?.values.some((error) => error < 0))
    refuse(`the column '${errors.heading}' has a value below 0. Give the half-width of each error bar.`);
  const isRelative = errors?.units === "%" && quantity.units !== "%";
  return {
    values,
    errors: errors?.values.map((error, n) => error * (isRelative ? Math.abs(values[n]) / 100 : from(errors).factor)),
  };
}

/** The curves that a table adds to each of some charts, which share their abscissa. */
export function measuredCurves(path: string, charts: readonly Chart[]): Curve[][] {
  const { file, columns } = readTable(path);
  const refuse: Refuse = (cause) => {
    throw new InputError(cause, [], { file });
  };
  const [quantities, axis] = [quantitiesOf(columns), charts[0].x];
  const keyOf = ({ keys, name }: Label): string => keys?.[0] ?? name;
  const abscissa = quantities.find((column) => answersTo(column, axis)) ?? quantities[0];
  if (!answersTo(abscissa, axis) && (isKnown(abscissa) || charts.some(({ y }) => answersTo(abscissa, y))))
    refuse(
      `the chart is against ${keyOf(axis)}, and this table has no such column: its first is '${abscissa.name}'. ` +
        `Add one, or plot against what it has.`,
    );
  const others = quantities.filter((column) => column !== abscissa);
  const isPlain = charts.length === 1 && others.length === 1 && !isKnown(others[0]);
  const chosen = charts.map(({ y }) => others.filter((column) => isPlain || answersTo(column, y)));
  const unused = others.filter((column) => !chosen.flat().includes(column)).map(({ heading }) => heading);
  if (unused.length === others.length)
    refuse(`no column is named for what is plotted. Head one with ${quoted(charts.map(({ y }) => keyOf(y)))}.`);
  if (unused.length > 0) onWarning(`${file}: no chart is of ${quoted(unused)}, so that is left out.`);

  const x = converted(abscissa, axis, refuse);
  const { low, high } = extremesOf(charts[0].curves.map((curve) => curve.x));
  if (!x.values.some((value) => low <= value && value <= high))
    onWarning(
      `${file}: every point lies beyond the ends of the curves. Check the units in its heading, such as x (mm).`,
    );
  const source = basename(path, extname(path));
  return chosen.map((found, c) =>
    found.map((column) => {
      const { values: y, errors } = converted(column, charts[c].y, refuse);
      const name = found.length > 1 || familyOf(column.name) ? `${source}, ${column.name}` : source;
      return { name, style: "points", x: x.values, y, errors: { x: x.errors, y: errors } };
    }),
  );
}
