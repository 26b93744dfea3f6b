/** Applies the options that all charts share. */
import { extremesOf } from "../../../engine/post/pictures/axes.js";
import { chartPanels, ordinateFor, type Chart } from "../../../engine/post/pictures/chart.js";
import { within } from "../../../engine/post/pictures/curves.js";
import { sheetOf, type Panel } from "../../../engine/post/pictures/sheet.js";
import { InputError } from "../../../core/input/input-error.js";
import { measuredCurves, measuredFiles } from "./measured.js";
import type { PictureOptions } from "./option-tables.js";
import { onWarning } from "../reports.js";
import { intervalIn, rangeIn } from "./options.js";

export const OF_CHARTS = ["range", "span", "log", "measured"] as const;

/** Says what --log cannot show. `fate` is what becomes of such values. */
export function checkLogarithm(name: string, { low, high }: { low: number; high: number }, fate: string): void {
  if (!(high > 0)) throw new InputError(`--log needs values above 0, and '${name}' has none. Leave it out.`);
  if (low < 0) onWarning(`'${name}' has values below 0, which with --log ${fate}.`);
}

export function withMeasured(charts: readonly Chart[], { measured }: PictureOptions): readonly Chart[] {
  if (measured === undefined) return charts;
  const added = measuredFiles(measured).map((path) => measuredCurves(path, charts));
  return charts.map((chart, c) => ({ ...chart, curves: [...chart.curves, ...added.flatMap((curves) => curves[c])] }));
}

/** A chart with the ranges that the options give it. */
export function scaled(chart: Chart, options: PictureOptions): Chart {
  const span = options.span === undefined ? undefined : intervalIn("span", options.span);
  const log = options.log ?? chart.log;
  const shown = span ? chart.curves.map((curve) => within(curve, span)) : chart.curves;
  if (span && shown.every(({ y }) => y.every(Number.isNaN)))
    throw new InputError(
      `--span ${options.span} holds no point. Give its ends in ${chart.x.units ?? "the abscissa's units"}.`,
    );
  if (log && !chart.range) checkLogarithm(chart.y.name, extremesOf(shown.map(({ y }) => y)), "are left out");
  return { ...chart, log, span, range: rangeIn({ ...options, log }) ?? chart.range ?? ordinateFor(shown, log) };
}

export function chartSheet(title: string, subtitle: string, charts: readonly Chart[], options: PictureOptions): Panel {
  const panels = chartPanels(withMeasured(charts, options).map((chart) => scaled(chart, options)));
  return sheetOf(options.title ?? title, subtitle, panels);
}
