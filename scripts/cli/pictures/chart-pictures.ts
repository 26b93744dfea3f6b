/** Charts of results: of one run, of several together, or of each snapshot in turn. */
import { chartPanels, type Chart } from "../../../engine/post/pictures/chart.js";
import { titleOf } from "../../../engine/post/pictures/labels.js";
import { sheetOf } from "../../../engine/post/pictures/sheet.js";
import type { Subject } from "../../../engine/post/pictures/subject.js";
import { Solution } from "../../../engine/post/solution.js";
import { InputError } from "../../../core/input/input-error.js";
import { chartSheet, scaled, withMeasured } from "./charts.js";
import type { PictureOptions } from "./option-tables.js";
import { allowOnly, snapshotsToDraw } from "./options.js";
import { isAnimated, numbered, stemIn, type Picture } from "./output.js";
import type { ChartKind } from "./result-charts.js";

const subtitleOf = (...notes: (string | undefined)[]): string => notes.filter(Boolean).join(", ");

const snapshotsOf = (kind: ChartKind, subject: Subject, options: PictureOptions): number[] =>
  kind.options.includes("snapshot") ? snapshotsToDraw(subject, options) : [];

function ofOneRun(kind: ChartKind, subject: Subject, options: PictureOptions): Picture {
  const snapshots = snapshotsOf(kind, subject, options);
  const { charts, note } = kind.chartsOf(subject, snapshots, false);
  const only = snapshots.length === 1 ? snapshots : [];
  const when = only.map((index) => subject.momentOf(new Solution(subject, index)));
  return {
    sheet: chartSheet(subject.title, subtitleOf(...when, note), charts, options),
    stem: stemIn(subject, ...kind.stem, ...only.map(numbered)),
  };
}

/** Curves are named for their folders, by as much of the path as tells them apart. */
function ofSeveralRuns(kind: ChartKind, subjects: readonly Subject[], options: PictureOptions): Picture {
  const areNamesDistinct = new Set(subjects.map(({ folderName }) => folderName)).size === subjects.length;
  const drawn = subjects.map((subject) => kind.chartsOf(subject, snapshotsOf(kind, subject, options), true));
  const axesOf = (charts: readonly Chart[]): string =>
    charts.map(({ x, y }) => `${titleOf(y)} against ${titleOf(x)}`).join(", ");
  const odd = drawn.findIndex(({ charts }) => axesOf(charts) !== axesOf(drawn[0].charts));
  if (odd >= 0) {
    const [first, other] = [0, odd].map((n) => `${subjects[n].folder.path} has ${axesOf(drawn[n].charts)}`);
    throw new InputError(
      `these results cannot share a chart: ${first}, and ${other}. Name what to plot, or plot them apart.`,
    );
  }
  const charts = drawn[0].charts.map((chart, c) => ({
    ...chart,
    curves: subjects.flatMap(({ folder, folderName }, n) => {
      const run = (areNamesDistinct ? folderName : folder.path).replace(/(?<=.)-results\/?$/, "");
      const { curves } = drawn[n].charts[c];
      return curves.map(({ name, x, y }) => ({ name: curves.length > 1 ? `${run}, ${name}` : run, x, y }));
    }),
  }));
  const note = drawn.every((one) => one.note === drawn[0].note) ? drawn[0].note : undefined;
  const title = subjects.every((one) => one.title === subjects[0].title) ? subjects[0].title : "";
  return { sheet: chartSheet(title, note ?? "", charts, options), stem: stemIn(subjects[0], ...kind.stem, "compared") };
}

function* framesOf(kind: ChartKind, subject: Subject, options: PictureOptions): Generator<Picture> {
  const snapshots = snapshotsOf(kind, subject, options);
  const frames = snapshots.map((index) => kind.chartsOf(subject, [index], false));
  const together = frames[0].charts.map((chart, c) => ({
    ...chart,
    curves: frames.flatMap(({ charts }) => charts[c].curves),
  }));
  const overlaid = withMeasured(together, options).map((chart) => scaled(chart, options));
  for (const [f, { charts, note }] of frames.entries()) {
    const fixed = charts.map((chart, c) => ({
      ...overlaid[c],
      // The subtitle has the time, and a legend that changed its width would move the plot.
      curves: [
        ...chart.curves.map((curve) => (chart.curves.length === 1 ? { ...curve, name: "computed" } : curve)),
        ...overlaid[c].curves.slice(together[c].curves.length),
      ],
    }));
    const subtitle = subtitleOf(subject.momentOf(new Solution(subject, snapshots[f])), note);
    yield {
      sheet: sheetOf(options.title ?? subject.title, subtitle, chartPanels(fixed)),
      stem: stemIn(subject, ...kind.stem),
    };
  }
}

export function chartPictures(
  kind: ChartKind,
  subjects: readonly Subject[],
  options: PictureOptions,
): Iterable<Picture> {
  allowOnly(options, kind.name, kind.options);
  if (!isAnimated(options))
    return [subjects.length > 1 ? ofSeveralRuns(kind, subjects, options) : ofOneRun(kind, subjects[0], options)];
  if (subjects.length > 1) throw new InputError("an animation is of one run. Name one folder of results.");
  return framesOf(kind, subjects[0], options);
}
