/** One HTML page about a run, which needs no other file and no network. */
import { isTable } from "../../../../core/input/readers.js";
import type { StoredFormat } from "../../../../core/input/stored-format.js";
import { sizeLabel } from "../../../mesh/grids/grid.js";
import { isFromGradients } from "../../variables.js";
import { pointCharts, totalCharts, type Total } from "../histories.js";
import { tag, worded } from "../markup.js";
import { convergenceOf, residualCharts, residualsOf, steeringCharts } from "../residuals.js";
import { formatNote } from "../sheet.js";
import type { Subject } from "../subject.js";
import { fieldViewer, type FieldChoice } from "./fields.js";
import { wallLoads } from "./loads.js";
import { charted, section, table } from "./parts.js";

export const REPORT_FORMAT: StoredFormat = { format: "jackdaw-report", format_version: 1 };

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: white; max-width: 1500px; margin: 0 auto; padding: 1em 2em 3em; }
h1 { font-size: 1.5em; margin-bottom: 0.2em; overflow-wrap: anywhere; }
h2 { font-size: 1.15em; margin-top: 1.8em; border-bottom: 1px solid #ddd; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin-bottom: 1em; }
th, td { text-align: left; vertical-align: top; padding: 0.15em 1.5em 0.15em 0; border-bottom: 1px solid #eee; }
th { font-weight: normal; color: #555; }
td { overflow-wrap: anywhere; }
caption { text-align: left; white-space: pre; }
.row, #controls { display: flex; flex-wrap: wrap; gap: 0.5em 1.5em; align-items: flex-start; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(600px, 100%), 1fr)); gap: 0.5em; }
.charts > svg, #picture > svg { max-width: 100%; height: auto; display: block; }
#picture { position: relative; max-width: 100%; }
#picture > svg { position: relative; pointer-events: none; }
#cells { position: absolute; cursor: crosshair; }
#snapshot { width: 18em; }
#time { min-width: 14em; }
#values td { min-width: 9em; }
#settings { columns: 26em; }`;

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

function shown(value: unknown): string {
  if (Array.isArray(value)) return value.map(shown).join(", ");
  if (isTable(value))
    return `{${pairsOf(value)
      .map((pair) => pair.join(" = "))
      .join(", ")}}`;
  return String(typeof value === "number" ? Number(value.toPrecision(12)) : value);
}

const pairsOf = (record: unknown): string[][] =>
  Object.entries(isTable(record) ? record : {}).map(([name, value]) => [name, shown(value)]);

function totalRows(totals: readonly Total[]): string[][] {
  return [
    ["", "At the start", "At the end", "Change", "Relative change", "Units"],
    ...totals.map(({ name, units, first, last }) => [
      name,
      first.toExponential(6),
      last.toExponential(6),
      (last - first).toExponential(2),
      first === 0 ? "" : ((last - first) / Math.abs(first)).toExponential(2),
      units,
    ]),
  ];
}

function conservation(subject: Subject): string {
  const { charts, totals } = totalCharts(subject);
  const isClosed = subject.blocks.every(({ notes }) =>
    Object.values(notes).every((note) => note?.wall || note?.kind === "join"),
  );
  const note =
    `Each total is over the whole grid, and Δ is its change since the start. ` +
    (isClosed
      ? "Every boundary is a wall or a join, so only walls and source terms can change the totals. "
      : "The grid has open boundaries, so the totals change by what flows through them. ") +
    "The entropy rates are what comes in through the boundaries, and what diffusion and the convective scheme each produce.";
  return section("Conservation", worded("p", note), table(totalRows(totals)), charted(charts));
}

function convergence(subject: Subject): string[] {
  const residuals = residualsOf(subject);
  if (!residuals) return [];
  const charts = [...residualCharts(subject, residuals), ...steeringCharts(residuals)];
  const note =
    "The global residual is relative to the largest of the first steps, and each equation's to its own largest.";
  return [section("Convergence", worded("p", convergenceOf(subject, residuals)), worded("p", note), charted(charts))];
}

function settings(subject: Subject): string {
  const { settings, inputs, ...record } = subject.folder.earlier ?? {};
  const run = pairsOf(record).filter(
    ([name]) => !["format", "format_version", "files", "conditions", "legs"].includes(name),
  );
  const gas = [["gas model", subject.gas.description.model]];
  const blocks = subject.blocks.map(({ id, grid, notes }) => [
    `block ${id}`,
    `${sizeLabel(grid)} ${subject.degree === undefined ? "cells" : "nodes"}`,
    Object.entries(notes)
      .map(([side, note]) => `${side}: ${note?.kind}`)
      .join(", "),
  ]);
  return [
    section(
      "Run",
      table([...run, ...gas]),
      table(blocks),
      worded("p", "The inputs, with their SHA-256:"),
      table(pairsOf(inputs)),
    ),
    section("Settings", tag("div", { id: "settings" }, table(pairsOf(settings)))),
  ].join("\n");
}

/** The page, and how many snapshots it holds. */
export function reportPage(subject: Subject, choice: FieldChoice): { html: string; frames: number } {
  const { html: fields, frames } = fieldViewer(subject, choice);
  const { charts, points } = pointCharts(
    subject,
    choice.variables.filter((one) => !isFromGradients(one)),
  );
  const { title } = subject;
  const { status, steps } = subject.folder.earlier ?? {};
  const summary = [
    `status: ${shown(status)}`,
    `steps: ${shown(steps)}`,
    `${frames} of ${subject.snapshotCount} snapshots`,
    ...subject.notesOn(choice.view.section),
  ];
  const head = [
    `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    worded("title", title),
    tag("style", {}, STYLE),
  ];
  const histories =
    points.length > 0
      ? [worded("p", `The flow at ${points.join(", and ")}.`), charted(charts)]
      : [worded("p", "The deck sets no history point. Add one with setHistoryPoint.")];
  const body = [
    worded("h1", title),
    worded("p", summary.join(" · ")),
    section("Fields", fields),
    ...convergence(subject),
    ...wallLoads(subject),
    section("Histories", ...histories),
    conservation(subject),
    settings(subject),
  ];
  const page = tag("html", { lang: "en" }, tag("head", {}, head), tag("body", {}, body.join("\n")));
  return { html: `<!doctype html>\n<!-- ${formatNote(REPORT_FORMAT)} -->\n${page}\n`, frames };
}
