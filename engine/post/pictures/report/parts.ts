/** The sections, tables and figures of a report. */
import { chartPanels, type Chart } from "../chart.js";
import { tag, worded } from "../markup.js";
import { svgOf, type Panel } from "../sheet.js";

const row = ([name, ...cells]: readonly string[]): string =>
  tag(
    "tr",
    {},
    worded("th", name),
    cells.map((cell) => worded("td", cell)),
  );
export const table = (rows: readonly (readonly string[])[]): string => tag("table", {}, rows.map(row));

export const figures = (panels: readonly Panel[], width = Math.max(...panels.map((panel) => panel.width))): string[] =>
  panels.map((panel) => svgOf({ ...panel, width }));
export const charted = (charts: readonly Chart[]): string =>
  tag("div", { class: "charts" }, figures(chartPanels(charts, 220)));
export const section = (heading: string, ...body: string[]): string =>
  tag("section", {}, worded("h2", heading), body.join("\n"));
