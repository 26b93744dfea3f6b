/** Pictures of tables: a reactor's, one from `jackdaw post`, or a sweep of ignition delays. */
import { basename, extname } from "node:path";
import { extremesOf, isUniform } from "../../../engine/post/pictures/axes.js";
import { chartsOf, type Chart } from "../../../engine/post/pictures/chart.js";
import { amount, labelOf, TIME, type Label } from "../../../engine/post/pictures/labels.js";
import { P_atm } from "../../../gas/constants.js";
import { InputError } from "../../../core/input/input-error.js";
import { quoted, suggestion } from "../../../core/input/spelling.js";
import { checkFormat } from "../../../core/input/stored-format.js";
import { Workspace } from "../../lua/workspace.js";
import type { PictureOptions } from "./option-tables.js";
import { checkOutput } from "../prepare.js";
import { onWarning } from "../reports.js";
import { chartSheet, OF_CHARTS } from "./charts.js";
import { allowOnly, namesIn } from "./options.js";
import type { Picture } from "./output.js";
import { readTable, type Column, type Table } from "./table-file.js";

const IGNITION_FORMAT = { format: "jackdaw-ignition", format_version: 1 };
/** Without --field. */
const MOST_CHARTS = 6;

const varies = ({ values }: Column): boolean => !isUniform(extremesOf([values]));

/** Only the CSV of `jackdaw post` is known to be in SI units without saying so. */
function columnLabel({ name, units }: Column, { columns }: Table): Label {
  const isOurs =
    columns
      .slice(0, 3)
      .map(({ heading }) => heading)
      .join() === "x,y,z";
  const known = /^(t|time)$/.test(name) ? TIME : labelOf(name);
  // Other letters, such as u and k, mean different things to different people.
  const isPlain = isOurs || /^(t|time|T|p|rho|mach|(massf|molef|conc|vel)\W?.+)$/.test(name);
  return { name: isPlain ? known.name : name, units: units ?? (isOurs ? known.units : undefined), keys: [name] };
}

/** By its heading, its name, its number from 1, or the start of a family's names. */
function columnsNamed({ file, columns }: Table, word: string): Column[] {
  const one =
    columns.find(({ heading }) => heading === word) ??
    columns.find(({ name }) => name === word) ??
    (/^\d+$/.test(word) ? columns[Number(word) - 1] : undefined);
  const found = one
    ? [one]
    : columns.filter(({ name }) => /^(massf|molef|conc|vel)$/.test(word) && name.startsWith(word));
  if (found.length > 0) return found;
  const names = columns.map(({ name }) => name);
  throw new InputError(
    `there is no column '${word}'.${suggestion(word, names, ` There are ${quoted(names)}, or 1 to ${names.length}.`)}`,
    [],
    { file },
  );
}

function columnCharts(table: Table, options: PictureOptions): Chart[] {
  const { columns } = table;
  const varying = columns.filter(varies);
  const x = options.x === undefined ? (varying.length > 1 ? varying : columns)[0] : columnsNamed(table, options.x)[0];
  const isPlace = ({ heading }: Column): boolean =>
    columns[3]?.heading === "volume" && /^([xyz]|volume|a|mu|k|u)$/.test(heading);
  const usual =
    [varying, columns]
      .map((list) => list.filter((column) => column !== x && !isPlace(column)))
      .find((list) => list.length > 0) ?? [];
  const chosen =
    options.field === undefined
      ? usual
      : namesIn(
          options.field,
          columns.map(({ name }) => name),
        ).flatMap((word) => columnsNamed(table, word));
  const charts = chartsOf(
    columnLabel(x, table),
    chosen.map((column) => ({
      name: column.name,
      label: columnLabel(column, table),
      curves: [{ name: column.name, x: x.values, y: column.values }],
    })),
  );
  if (options.field !== undefined || charts.length <= MOST_CHARTS) return charts;
  onWarning(`only the first ${MOST_CHARTS} of ${charts.length} charts are drawn. Choose columns with --field.`);
  return charts.slice(0, MOST_CHARTS);
}

/** An Arrhenius plot with a curve for each pressure, or else the delay against pressure at one temperature. */
export function ignitionChart(table: Table): Chart {
  const [T, p, delay] = ["T", "p", "delay"].map((name) => columnsNamed(table, name)[0].values);
  const unlit = delay.filter(Number.isNaN).length;
  if (unlit === delay.length)
    throw new InputError(
      "no case ignited, so there is nothing to plot. Raise --max-time or --T of jackdaw ignition.",
      [],
      { file: table.file },
    );
  if (unlit > 0) onWarning(`${unlit} of ${delay.length} cases have no delay, and are left out.`);
  const byPressure = new Set(T).size === 1 && new Set(p).size > 1;
  const [along, fixed] = byPressure ? [p, T] : [T.map((value) => 1000 / value), p];
  const inAtmospheres = p.every(
    (value) => Number((value / P_atm).toPrecision(3)) === Number((value / P_atm).toPrecision(8)),
  );
  const curves = [...new Set(fixed)].map((value) => {
    const rows = fixed.flatMap((own, row) => (own === value ? row : [])).sort((a, b) => along[a] - along[b]);
    return {
      name: byPressure ? amount(value, "K") : inAtmospheres ? amount(value / P_atm, "atm") : amount(value, "Pa"),
      x: rows.map((row) => along[row]),
      y: rows.map((row) => delay[row]),
    };
  });
  const name = `Ignition delay${curves.length === 1 ? ` at ${curves[0].name}` : ""}`;
  return {
    x: byPressure ? labelOf("p") : { name: "1000/T", units: "1/K" },
    y: { name, units: "s" },
    curves,
    log: true,
  };
}

function checkVersion({ file }: Table, version: number): void {
  try {
    checkFormat({ ...IGNITION_FORMAT, format_version: version }, IGNITION_FORMAT);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, [], { file }) : error;
  }
}

export function tablePicture(path: string, options: PictureOptions): Picture {
  allowOnly(options, "a table", [...OF_CHARTS, "field", "x"]);
  if (options.output !== undefined) {
    const workspace = new Workspace();
    workspace.inputs[path] = "";
    checkOutput(options.output, workspace);
  }
  const table = readTable(path);
  const stem = path.slice(0, path.length - extname(path).length);
  const [, version] =
    new RegExp(`^format ${IGNITION_FORMAT.format}, version (\\d+)`).exec(table.comments[0] ?? "") ?? [];
  if (version) checkVersion(table, Number(version));
  if (!version || options.field !== undefined || options.x !== undefined)
    return { sheet: chartSheet(basename(path), "", columnCharts(table, options), options), stem };
  return {
    sheet: chartSheet("Ignition delay", table.comments.slice(1).join("\n"), [ignitionChart(table)], options),
    stem,
  };
}
