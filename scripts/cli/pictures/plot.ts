/** `jackdaw plot`. */
import { existsSync, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { Vector3 } from "../../../engine/mesh/geometry/vector3.js";
import { extremesOf, isUniform } from "../../../engine/post/pictures/axes.js";
import { COLOUR_MAPS, colouringFor, type ColourMap } from "../../../engine/post/pictures/colours.js";
import { edgesOf, FieldFrame, fieldPanel } from "../../../engine/post/pictures/field-picture.js";
import { placeNote, pointCharts, totalCharts } from "../../../engine/post/pictures/histories.js";
import { labelOf } from "../../../engine/post/pictures/labels.js";
import { profileCharts, tubeAxis, type Line } from "../../../engine/post/pictures/profiles.js";
import { AXES } from "../../../engine/post/pictures/section.js";
import { sheetOf } from "../../../engine/post/pictures/sheet.js";
import { timeNote, type Subject } from "../../../engine/post/pictures/subject.js";
import type { View } from "../../../engine/post/pictures/view.js";
import { Solution } from "../../../engine/post/solution.js";
import type { ReportedVariable } from "../../../engine/post/variables.js";
import { FILES } from "../../../engine/output/result-folder.js";
import { InputError } from "../../../core/input/input-error.js";
import { choice, programSite } from "../../../core/input/readers.js";
import { countIn } from "../counts.js";
import type { PictureOptions } from "./option-tables.js";
import { chartSheet, checkLogarithm } from "./charts.js";
import { allowOnly, isGiven, listIn, rangeIn, snapshotsFor, subjectAt, variablesIn, viewFor } from "./options.js";
import { pictureWriter, type Picture } from "./output.js";
import { tablePicture } from "./table-charts.js";

const OF_CHARTS = ["field", "range", "log"] as const;
const OF_FIELDS = ["plane", "region", "mirror", "stretch", "grid", "contours", "colours"] as const;
const [USUAL_CONTOURS, MOST_CONTOURS] = [12, 200];

const numbered = (index: number): string => String(index).padStart(4, "0");

/** A name made of these parts that any file system takes. */
const stemIn = ({ folder }: Subject, ...parts: string[]): string =>
  join(folder.path, "plot", parts.join("-").replace(/[^\p{L}\p{N}_+=.-]/gu, "_"));

const fieldPart = (text: string): string => text.replaceAll(",", "-").slice(0, 60);

/** The temperature, unless another field has more to show. */
function usualField(subject: Subject, view: View, index: number): string {
  const solution = new Solution(subject, index);
  const varies = (variable: ReportedVariable): boolean =>
    !isUniform(extremesOf([subject.valuesOn(view.section, solution, variable)]));
  return subject.variablesNamed(["T", "p", "mach", "massf"]).find(varies)?.name ?? "T";
}

function contoursIn(text: string | undefined): number | undefined {
  const count = text === undefined ? undefined : text === "" ? USUAL_CONTOURS : countIn("contours", text);
  if (count && count > MOST_CONTOURS)
    throw new InputError(`--contours ${count} would hide the field. Ask for ${MOST_CONTOURS} or fewer.`);
  return count;
}

/** A picture for each snapshot. They share their colours, so that they can be compared, or made into a film. */
function* fieldPictures(subject: Subject, options: PictureOptions): Generator<Picture> {
  allowOnly(options, "a picture of a field", [...OF_CHARTS, ...OF_FIELDS, "snapshot"]);
  const [range, contours, snapshots] = [
    rangeIn(options),
    contoursIn(options.contours),
    snapshotsFor(subject, options.snapshot),
  ];
  const maps = choice(Object.keys(COLOUR_MAPS) as ColourMap[], { aliases: { gray: "grey" } });
  const map = options.colours === undefined ? undefined : maps.read(options.colours, programSite("--colours"));
  const view = viewFor(subject, options);
  const field = options.field ?? usualField(subject, view, snapshots[snapshots.length - 1]);
  const variables = variablesIn(subject, field);
  const read = (index: number): { time: number; values: number[][] } => {
    const solution = new Solution(subject, index);
    return {
      time: solution.time,
      values: variables.map((variable) => subject.valuesOn(view.section, solution, variable)),
    };
  };

  // A long series would not fit in memory, so it is read once for its extremes and again to be drawn.
  const only = snapshots.length === 1 ? read(snapshots[0]) : undefined;
  const ends = snapshots.map((index) =>
    (only ?? read(index)).values.map((values) => {
      const shown = view.shown.map((n) => values[n]);
      return [false, true].map((log) => extremesOf([shown], log)).flatMap(({ low, high }) => [low, high]);
    }),
  );
  const colourings = variables.map(({ name }, v) => {
    const own = ends.map((ofSnapshot) => ofSnapshot[v]);
    if (options.log) checkLogarithm(name, extremesOf(own), "take the lowest colour");
    return colouringFor(name, extremesOf(own, options.log), { map, range });
  });

  const { axes, plane } = view.section;
  const frame = new FieldFrame(
    view,
    axes.map((axis) => subject.axisLabel(axis)),
  );
  const edges = edgesOf(view, options.grid ? (polygon) => subject.partOf(polygon) : undefined);
  const where = plane ? [`${AXES[plane.axis]}=${Number(plane.at.toPrecision(4))}`] : [];
  for (const index of snapshots) {
    const { time, values } = only ?? read(index);
    const panels = variables.map(({ name }, v) =>
      fieldPanel(view, frame, edges, { label: labelOf(name), values: values[v], colouring: colourings[v], contours }),
    );
    yield {
      sheet: sheetOf(
        options.title ?? subject.title,
        [timeNote(time), ...subject.notesOn(view.section)].join(", "),
        panels,
      ),
      stem: stemIn(subject, fieldPart(field), ...where, numbered(index)),
      suffix: only ? "" : `-${numbered(index)}`,
    };
  }
}

function lineIn(text: string, dimensions: number): Line {
  const ends =
    dimensions === 2 ? listIn(text, "--line x0,y0,x1,y1", 4, 6) : listIn(text, "--line x0,y0,z0,x1,y1,z1", 6);
  const [from, to] = [0, ends.length / 2].map((first) => new Vector3(...ends.slice(first, first + dimensions)));
  if (from.distanceTo(to) === 0) throw new InputError(`--line ${text} has no length. Give two different ends.`);
  return [from, to];
}

function linePicture(subject: Subject, line: Line, options: PictureOptions, usual: string): Picture {
  allowOnly(options, "a plot along a line", [...OF_CHARTS, "line", "snapshot"]);
  const [snapshots, field] = [snapshotsFor(subject, options.snapshot), options.field ?? usual];
  const charts = profileCharts(subject, line, snapshots, variablesIn(subject, field));
  const [from, to] = line.map((end) => placeNote(end, subject.dimensions));
  const when = snapshots.length === 1 ? [timeNote(new Solution(subject, snapshots[0]).time)] : [];
  return {
    sheet: chartSheet(subject.title, [...when, `from ${from} to ${to}`].join(", "), charts, options),
    stem: stemIn(subject, "line", fieldPart(field), ...(snapshots.length === 1 ? [numbered(snapshots[0])] : [])),
  };
}

function historyPicture(subject: Subject, options: PictureOptions): Picture {
  allowOnly(options, "--history", [...OF_CHARTS, "history"]);
  const field = options.field ?? "p,T";
  const { charts, points } = pointCharts(subject, variablesIn(subject, field));
  if (points.length === 0)
    throw new InputError("this run has no history point. Add setHistoryPoint to its deck, or plot --totals.");
  return {
    sheet: chartSheet(subject.title, points.length === 1 ? points[0] : "", charts, options),
    stem: stemIn(subject, "history", fieldPart(field)),
  };
}

function totalsPicture(subject: Subject, options: PictureOptions): Picture {
  allowOnly(options, "--totals", ["totals"]);
  const subtitle = "Totals over the whole grid. Δ is the change since the start.";
  return {
    sheet: chartSheet(subject.title, subtitle, totalCharts(subject).charts, options),
    stem: stemIn(subject, "totals"),
  };
}

function picturesOf(source: string, options: PictureOptions): Iterable<Picture> {
  if (!existsSync(source))
    throw new InputError(`there is no ${source}. Name a folder of results, or a file with a table.`);
  if (extname(source) === ".h5" || basename(source) === FILES.series)
    throw new InputError(
      `name the folder ${dirname(source)}, and not one of its files. Choose a time with --snapshot.`,
    );
  if (!statSync(source).isDirectory()) return [tablePicture(source, options)];
  const subject = subjectAt(source);
  if (options.totals) return [totalsPicture(subject, options)];
  if (options.history) return [historyPicture(subject, options)];
  if (options.line !== undefined)
    return [linePicture(subject, lineIn(options.line, subject.dimensions), options, "p,T")];
  const axis = OF_FIELDS.some((name) => isGiven(options, name)) ? undefined : tubeAxis(subject);
  return axis ? [linePicture(subject, axis, options, "rho,p,T,mach")] : fieldPictures(subject, options);
}

export async function plot(source: string, options: PictureOptions): Promise<void> {
  const write = pictureWriter(options);
  for (const picture of picturesOf(source, options)) await write(picture);
}
