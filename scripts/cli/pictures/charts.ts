/** Applies the options that all charts share. */
import { extremesOf } from "../../../engine/post/pictures/axes.js";
import { chartPanels, type Chart } from "../../../engine/post/pictures/chart.js";
import { sheetOf, type Panel } from "../../../engine/post/pictures/sheet.js";
import { InputError } from "../../../core/input/input-error.js";
import type { PictureOptions } from "./option-tables.js";
import { onWarning } from "../reports.js";
import { rangeIn } from "./options.js";

/** Says what --log cannot show. `fate` is what becomes of such values. */
export function checkLogarithm(name: string, { low, high }: { low: number; high: number }, fate: string): void {
  if (!(high > 0)) throw new InputError(`--log needs values above 0, and '${name}' has none. Leave it out.`);
  if (low < 0) onWarning(`'${name}' has values below 0, which with --log ${fate}.`);
}

export function chartSheet(title: string, subtitle: string, charts: readonly Chart[], options: PictureOptions): Panel {
  const scaled = charts.map((chart) => {
    const log = options.log ?? chart.log;
    if (log) checkLogarithm(chart.y.name, extremesOf(chart.curves.map(({ y }) => y)), "are left out");
    return { ...chart, log, range: rangeIn({ ...options, log }) };
  });
  return sheetOf(options.title ?? title, subtitle, chartPanels(scaled));
}
