/** Pictures of fields. */
import { extremesOf, isUniform } from "../../../engine/post/pictures/axes.js";
import { edgesOf, FieldFrame, fieldPanel } from "../../../engine/post/pictures/field-picture.js";
import { labelOf } from "../../../engine/post/pictures/labels.js";
import { AXES } from "../../../engine/post/pictures/section.js";
import { sheetOf } from "../../../engine/post/pictures/sheet.js";
import { PlaneFlow, velocityIn } from "../../../engine/post/pictures/streamlines/plane-flow.js";
import { evenStreamlines, seededStreamlines } from "../../../engine/post/pictures/streamlines/seeding.js";
import type { Streamline } from "../../../engine/post/pictures/streamlines/tracing.js";
import type { Subject } from "../../../engine/post/pictures/subject.js";
import type { View } from "../../../engine/post/pictures/view.js";
import { Solution } from "../../../engine/post/solution.js";
import type { ReportedVariable } from "../../../engine/post/variables.js";
import { InputError } from "../../../core/input/input-error.js";
import { countIn } from "../counts.js";
import { onWarning } from "../reports.js";
import { numbersIn } from "../selections.js";
import type { PictureOptions } from "./option-tables.js";
import { allowOnly, snapshotsToDraw, variablesIn, viewFor } from "./options.js";
import { fieldPart, isAnimated, numbered, stemIn, type Picture } from "./output.js";
import { SharedScale } from "./shared-scale.js";

export const OF_FIELDS = [
  "plane",
  "region",
  "mirror",
  "stretch",
  "grid",
  "contours",
  "streamlines",
  "seeds",
  "colours",
] as const;
const [USUAL_CONTOURS, MOST_LINES] = [12, 200];
/** In pixels. */
const [STREAMLINE_SPACING, LEAST_SPACING] = [16, 3];

/** The temperature, unless another field has more to show. */
function usualField(subject: Subject, view: View, index: number): string {
  const solution = new Solution(subject, index);
  const varies = (variable: ReportedVariable): boolean =>
    !isUniform(extremesOf([subject.valuesOn(view.section, solution, variable)]));
  return subject.variablesNamed(["T", "p", "mach", "massf"]).find(varies)?.name ?? "T";
}

function lineCountIn(option: string, text: string): number {
  const count = countIn(option, text);
  if (count > MOST_LINES)
    throw new InputError(`--${option} ${count} would hide the field. Ask for ${MOST_LINES} or fewer.`);
  return count;
}

/** What finds the streamlines of a snapshot, if any are asked for. */
function streamlinesIn(
  { streamlines, seeds }: PictureOptions,
  view: View,
): ((solution: Solution) => Streamline[]) | undefined {
  if (streamlines === undefined && seeds === undefined) return undefined;
  const form = `--seeds ${view.section.axes.map((axis) => AXES[axis]).join()} in m, with semicolons between points`;
  const points = numbersIn(seeds, form, 2);
  if (streamlines?.includes(",") || (seeds !== undefined && points.length === 0))
    throw new InputError(`to choose the points that streamlines pass through, write ${form}.`);
  const spacing = streamlines ? view.height / lineCountIn("streamlines", streamlines) : STREAMLINE_SPACING;
  return (solution) => {
    const flow = new PlaneFlow(view, velocityIn(solution, view));
    const places = points.map(([x, y]) => {
      const place = flow.placeOf(view.place([x, y]));
      if (!place) throw new InputError(`the streamline's point (${x}, ${y}) is outside the grid. Write ${form}.`);
      return place;
    });
    const even = streamlines === undefined ? [] : evenStreamlines(flow, Math.max(spacing, LEAST_SPACING));
    return [...even, ...seededStreamlines(flow, places)];
  };
}

/** A picture for each snapshot. They share their colours, so that they can be compared, or made into a film. */
export function* fieldPictures(subject: Subject, options: PictureOptions): Generator<Picture> {
  allowOnly(options, "a picture of a field", [...OF_FIELDS, "field", "range", "log", "snapshot", "animate"]);
  const contours =
    options.contours === undefined
      ? undefined
      : options.contours
        ? lineCountIn("contours", options.contours)
        : USUAL_CONTOURS;
  const [snapshots, view] = [snapshotsToDraw(subject, options), viewFor(subject, options)];
  const streamlinesOf = streamlinesIn(options, view);
  const field = options.field ?? usualField(subject, view, snapshots[snapshots.length - 1]);
  const variables = variablesIn(subject, field);
  const read = (index: number): { solution: Solution; values: number[][] } => {
    const solution = new Solution(subject, index);
    return { solution, values: variables.map((variable) => subject.valuesOn(view.section, solution, variable)) };
  };

  // A long series would not fit in memory, so it is read once for its extremes and again to be drawn.
  const only = snapshots.length === 1 ? read(snapshots[0]) : undefined;
  const [shared, areas] = [
    variables.map(({ name }) => new SharedScale(name, options)),
    view.shown.map((n) => view.areaOf(n)),
  ];
  for (const index of snapshots)
    (only ?? read(index)).values.forEach((values, v) =>
      shared[v].include(
        view.shown.map((n) => values[n]),
        areas,
      ),
    );
  const scales = shared.map((scale) => scale.settled());

  const { axes, plane } = view.section;
  const frame = new FieldFrame(
    view,
    axes.map((axis) => subject.axisLabel(axis)),
  );
  const edges = edgesOf(view, options.grid ? (polygon) => subject.partOf(polygon) : undefined);
  const where = plane ? [`${AXES[plane.axis]}=${Number(plane.at.toPrecision(4))}`] : [];
  const notes = [
    ...subject.notesOn(view.section),
    ...(plane && streamlinesOf ? ["streamlines of the velocity in it"] : []),
  ];
  for (const index of snapshots) {
    const { solution, values } = only ?? read(index);
    const streamlines = streamlinesOf?.(solution);
    if (only && streamlines?.every((line) => line.length < 2))
      onWarning("there are no streamlines to draw, because the gas does not move in the picture's plane.");
    const panels = variables.map(({ name }, v) =>
      fieldPanel(view, frame, edges, { label: labelOf(name), values: values[v], ...scales[v], contours, streamlines }),
    );
    yield {
      sheet: sheetOf(options.title ?? subject.title, [subject.momentOf(solution), ...notes].join(", "), panels),
      stem: stemIn(subject, fieldPart(field), ...where, ...(isAnimated(options) ? [] : [numbered(index)])),
      suffix: only ? "" : `-${numbered(index)}`,
    };
  }
}
