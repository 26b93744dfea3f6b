/** The kinds of chart that can be drawn of a folder of results. */
import { Vector3 } from "../../../engine/mesh/geometry/vector3.js";
import type { Chart } from "../../../engine/post/pictures/chart.js";
import { placeNote, pointCharts, totalCharts } from "../../../engine/post/pictures/histories.js";
import { profileCharts, type Line } from "../../../engine/post/pictures/profiles.js";
import { convergenceOf, globalChart, residualCharts, residualsOf } from "../../../engine/post/pictures/residuals.js";
import type { Subject } from "../../../engine/post/pictures/subject.js";
import { InputError } from "../../../core/input/input-error.js";
import { OF_CHARTS } from "./charts.js";
import type { PlotOption } from "./option-tables.js";
import { listIn, variablesIn } from "./options.js";
import { fieldPart } from "./output.js";

export interface ChartKind {
  /** What a message calls it. */
  readonly name: string;
  /** With `snapshot` among them, it is drawn of snapshots, and can be animated. */
  readonly options: readonly PlotOption[];
  /** The parts of its file's name. */
  readonly stem: readonly string[];
  /** @param isCompared Whether other results share the charts. */
  chartsOf(subject: Subject, snapshots: readonly number[], isCompared: boolean): { charts: Chart[]; note?: string };
}

export function lineIn(text: string, dimensions: number): Line {
  const ends =
    dimensions === 2 ? listIn(text, "--line x0,y0,x1,y1", 4, 6) : listIn(text, "--line x0,y0,z0,x1,y1,z1", 6);
  const [from, to] = [0, ends.length / 2].map((first) => new Vector3(...ends.slice(first, first + dimensions)));
  if (from.distanceTo(to) === 0) throw new InputError(`--line ${text} has no length. Give two different ends.`);
  return [from, to];
}

export const alongLine = (line: Line, field: string): ChartKind => ({
  name: "a plot along a line",
  options: [...OF_CHARTS, "field", "line", "snapshot", "animate"],
  stem: ["line", fieldPart(field)],
  chartsOf(subject, snapshots) {
    const [from, to] = line.map((end) => placeNote(end, subject.dimensions));
    return {
      charts: profileCharts(subject, line, snapshots, variablesIn(subject, field)),
      note: `from ${from} to ${to}`,
    };
  },
});

export const atHistoryPoints = (field = "p,T"): ChartKind => ({
  name: "--history",
  options: [...OF_CHARTS, "field", "history"],
  stem: ["history", fieldPart(field)],
  chartsOf(subject) {
    const { charts, points } = pointCharts(subject, variablesIn(subject, field));
    if (points.length === 0)
      throw new InputError("this run has no history point. Add setHistoryPoint to its deck, or plot --totals.");
    return { charts, note: points.length === 1 ? points[0] : undefined };
  },
});

export const TOTALS: ChartKind = {
  name: "--totals",
  options: ["totals", "span"],
  stem: ["totals"],
  chartsOf: (subject) => ({
    charts: totalCharts(subject).charts,
    note: "Totals over the whole grid. Δ is the change since the start.",
  }),
};

export const RESIDUALS: ChartKind = {
  name: "--residuals",
  options: ["residuals", "range", "span"],
  stem: ["residuals"],
  chartsOf(subject, _, isCompared) {
    const residuals = residualsOf(subject);
    if (!residuals)
      throw new InputError(
        `${subject.folder.path} has no residuals: it has made no step, or is from an earlier release. Run the job again.`,
      );
    if (isCompared) return { charts: [globalChart(residuals)] };
    return { charts: residualCharts(subject, residuals), note: convergenceOf(subject, residuals) };
  },
};
