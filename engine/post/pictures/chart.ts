/** Curves against one abscissa. */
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
import { curveDrawn, isMarked, keyDrawn, reachOf, strokesOf, type Curve } from "./curves.js";
import { familyOf, labelOf, type Label } from "./labels.js";
import { clipped, pixels, shifted, tag, worded } from "./markup.js";
import { widthOf, type Panel } from "./sheet.js";

export interface Chart {
  readonly x: Label;
  readonly y: Label;
  readonly curves: readonly Curve[];
  /** Whether the ordinate is logarithmic. */
  readonly log?: boolean;
  /** The ordinate's ends, in place of those of the curves. */
  readonly range?: Range;
  /** The abscissa's ends, likewise. */
  readonly span?: Range;
}

/** One chart for each variable, except that those of a family, such as mass fractions, share one. */
export function chartsOf(x: Label, variables: readonly { name: string; label?: Label; curves: Curve[] }[]): Chart[] {
  const charts = new Map<unknown, Chart>();
  for (const variable of variables) {
    const { name, label = labelOf(name), curves } = variable;
    const family = curves.length === 1 && !variable.label?.units ? familyOf(name) : undefined;
    const earlier = charts.get(family?.label);
    if (!family) charts.set(variable, { x, y: label, curves });
    else
      charts.set(family.label, {
        x,
        y: earlier ? { ...family.label, keys: [...(earlier.y.keys ?? []), name] } : label,
        curves: [...(earlier?.curves ?? []), { ...curves[0], name: family.member }],
      });
  }
  return [...charts.values()];
}

const [WIDTH, ROW, TOP_MARGIN] = [520, 18, 10];

/** Widens a range a little at both ends. */
export function padded({ low, high, log }: Range): Range {
  const padding = log ? (high / low) ** 0.04 : 0.04 * (high - low);
  return log ? { low: low / padding, high: high * padding, log } : { low: low - padding, high: high + padding };
}

function legendOf(curves: readonly Curve[], height: number): Panel {
  if (curves.length < 2) return { width: 0, height, body: "" };
  const [rows, across] = [Math.floor(height / ROW), 36 + Math.max(...curves.map(({ name }) => widthOf(name)))];
  const strokes = strokesOf(curves);
  const entries = curves.map((curve, n) =>
    shifted(
      across * Math.floor(n / rows),
      ROW * ((n % rows) + 0.5),
      keyDrawn(curve, strokes[n]),
      worded("text", curve.name, { x: 26, y: 4.5 }),
    ),
  );
  return { width: across * Math.ceil(curves.length / rows), height, body: entries.join("") };
}

/** The first centre of a wall or a line is just past 0, where a reader looks for a tick. */
const fromZero = ({ low, high }: Range): Range => ({ low: low > 0 && low < 0.02 * high ? 0 : low, high });

/** A range that shows all of some curves. */
export const ordinateFor = (curves: readonly Curve[], log?: boolean): Range =>
  padded(
    rangeFor(
      extremesOf(
        curves.flatMap((curve) => reachOf(curve, "y")),
        log,
      ),
    ),
  );

/** The charts as panels whose plots line up. */
export function chartPanels(charts: readonly Chart[], height = charts.length > 1 ? 200 : 340): Panel[] {
  const scaled = charts.map((chart) => {
    const { curves } = chart;
    const alike = charts.filter(({ x }) => x.name === chart.x.name).flatMap((other) => other.curves);
    const tight = rangeFor(extremesOf(alike.flatMap((curve) => reachOf(curve, "x"))));
    const across = chart.span ?? (alike.some(isMarked) ? padded(tight) : fromZero(tight));
    const up = chart.range ?? ordinateFor(curves, chart.log);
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
        strokesOf(curves).map((stroke, n) => curveDrawn(curves[n], stroke, place)),
      ),
      frameOf(x, y, WIDTH, height, left),
      shifted(WIDTH + 14, 0, legend.body),
    );
    return { width: left + WIDTH + 22 + legend.width, height: TOP_MARGIN + height + BOTTOM_MARGIN, body };
  });
}
