/** Curves against one abscissa. */
import { interpolateViridis, schemeCategory10 } from "d3-scale-chromatic";
import {
  extremesOf,
  fractionOf,
  frameOf,
  rangeFor,
  BOTTOM_MARGIN,
  sideMargin,
  plotAxisOf,
  type Range,
} from "./axes.js";
import { familyOf, labelOf, type Label } from "./labels.js";
import { clipped, pixels, shifted, tag, worded, type Attributes } from "./markup.js";
import { widthOf, type Panel } from "./sheet.js";

/** A point that is not a number breaks the curve. */
export interface Curve {
  readonly name: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export interface Chart {
  readonly x: Label;
  readonly y: Label;
  readonly curves: readonly Curve[];
  /** Whether the ordinate is logarithmic. */
  readonly log?: boolean;
  /** The ordinate's ends, in place of those of the curves. */
  readonly range?: Range;
}

/** One chart for each variable, except that those of a family, such as mass fractions, share one. */
export function chartsOf(x: Label, variables: readonly { name: string; label?: Label; curves: Curve[] }[]): Chart[] {
  const charts = new Map<unknown, Chart>();
  for (const variable of variables) {
    const { name, label = labelOf(name), curves } = variable;
    const family = curves.length === 1 && !variable.label?.units ? familyOf(name) : undefined;
    const earlier = charts.get(family?.label)?.curves ?? [];
    if (!family) charts.set(variable, { x, y: label, curves });
    else
      charts.set(family.label, {
        x,
        y: earlier.length > 0 ? family.label : label,
        curves: [...earlier, { ...curves[0], name: family.member }],
      });
  }
  return [...charts.values()];
}

const [WIDTH, ROW, TOP_MARGIN] = [520, 18, 10];
/** Points are marked on a curve that has no more than this. */
const MOST_MARKS = 40;

/** Widens a range a little at both ends. */
function padded({ low, high, log }: Range): Range {
  const padding = log ? (high / low) ** 0.04 : 0.04 * (high - low);
  return log ? { low: low / padding, high: high * padding, log } : { low: low - padding, high: high + padding };
}

function strokeOf(n: number, count: number): Attributes {
  const colour = count <= schemeCategory10.length ? schemeCategory10[n] : interpolateViridis((0.9 * n) / (count - 1));
  return { stroke: colour, fill: "none", "stroke-width": 1.6, "stroke-linejoin": "round", "stroke-linecap": "round" };
}

function drawn(curve: Curve, stroke: Attributes, place: (x: number, y: number) => number[]): string {
  const points = curve.x
    .map((x, n) => place(x, curve.y[n]))
    .map((xy) => (xy.every(Number.isFinite) ? xy.map(pixels).join(" ") : ""));
  const line = points.map((point, n) => (point && point !== points[n - 1] ? (points[n - 1] ? "L" : "M") + point : ""));
  const marks = points.filter(
    (point, n) => point && (points.length <= MOST_MARKS || !(points[n - 1] || points[n + 1])),
  );
  const dots = marks.map((point) => `M${point}h0.01`).join("");
  return (
    tag("path", { ...stroke, d: line.join("") }) + (dots && tag("path", { ...stroke, "stroke-width": 5, d: dots }))
  );
}

function legendOf(curves: readonly Curve[], height: number): Panel {
  if (curves.length < 2) return { width: 0, height, body: "" };
  const [rows, across] = [Math.floor(height / ROW), 36 + Math.max(...curves.map(({ name }) => widthOf(name)))];
  const entries = curves.map(({ name }, n) =>
    shifted(
      across * Math.floor(n / rows),
      ROW * ((n % rows) + 0.5),
      tag("path", { ...strokeOf(n, curves.length), "stroke-width": 2.5, d: "M0 0h20" }),
      worded("text", name, { x: 26, y: 4.5 }),
    ),
  );
  return { width: across * Math.ceil(curves.length / rows), height, body: entries.join("") };
}

/** The charts as panels whose plots line up. */
export function chartPanels(charts: readonly Chart[], height = charts.length > 1 ? 200 : 340): Panel[] {
  const scaled = charts.map((chart) => {
    const { curves, log } = chart;
    const tight = rangeFor(extremesOf(curves.map(({ x }) => x)));
    const across = curves.some(({ x }) => x.length <= MOST_MARKS) ? padded(tight) : tight;
    const up =
      chart.range ??
      padded(
        rangeFor(
          extremesOf(
            curves.map(({ y }) => y),
            log,
          ),
        ),
      );
    return { curves, across, up, x: plotAxisOf(chart.x, across, 6), y: plotAxisOf(chart.y, up, height / 45) };
  });
  const left = Math.max(...scaled.map(({ y }) => sideMargin(y)));
  return scaled.map(({ curves, across, up, x, y }) => {
    const place = (a: number, b: number): number[] => [WIDTH * fractionOf(a, across), height * (1 - fractionOf(b, up))];
    const rules = [
      ...x.ticks.map(({ at }) => `M${pixels(WIDTH * at)} 0v${height}`),
      ...y.ticks.map(({ at }) => `M0 ${pixels(height * (1 - at))}h${WIDTH}`),
    ];
    const legend = legendOf(curves, height);
    const body = shifted(
      left,
      TOP_MARGIN,
      tag("path", { d: rules.join(""), stroke: "#e6e6e6" }),
      clipped(
        WIDTH,
        height,
        curves.map((curve, n) => drawn(curve, strokeOf(n, curves.length), place)),
      ),
      frameOf(x, y, WIDTH, height, left),
      shifted(WIDTH + 14, 0, legend.body),
    );
    return { width: left + WIDTH + 22 + legend.width, height: TOP_MARGIN + height + BOTTOM_MARGIN, body };
  });
}
