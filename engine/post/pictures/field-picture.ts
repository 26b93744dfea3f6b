/** A field in colour, cell by cell, with its contours, its grid and its axes. */
import { PNG } from "pngjs";
import { fractionOf, frameOf, BOTTOM_MARGIN, sideMargin, roundValues, plotAxisOf, sizeOf, type Range } from "./axes.js";
import { bytesOf, colourBar, contrasting, paletteOf, shadeOf, type Colouring } from "./colours.js";
import { contoursOf } from "./contours.js";
import type { Label } from "./labels.js";
import { clipped, shifted, tag } from "./markup.js";
import { forEachEdge, type Polygon } from "./section.js";
import { INK, type Panel } from "./sheet.js";
import { streamlinesDrawn } from "./streamlines/drawing.js";
import type { Streamline } from "./streamlines/tracing.js";
import { rasterOf, type View } from "./view.js";

/** More cells than this are drawn as an image, because programs that open SVG choke on so many shapes. */
export const MOST_SHAPES = 40_000;

export function asImage(view: View, shades: readonly number[], palette: readonly string[]): string {
  const { columns, rows, polygons } = rasterOf(view, 3);
  const [image, bytes] = [new PNG({ width: columns, height: rows }), palette.map(bytesOf)];
  polygons.forEach((polygon, n) => polygon < 0 || image.data.set(bytes[shades[polygon]], 4 * n));
  const href = `data:image/png;base64,${PNG.sync.write(image, { filterType: 2 }).toString("base64")}`;
  return tag("image", { width: view.width, height: view.height, preserveAspectRatio: "none", href });
}

function cellsOf(view: View, values: readonly number[], { map, range }: Colouring): string {
  const palette = paletteOf(map);
  const shades = values.map((value) => shadeOf(value, range, palette.length));
  if (view.shown.length > MOST_SHAPES) return asImage(view, shades, palette);
  const paths = palette.map(() => "");
  for (const n of view.shown) paths[shades[n]] += `${view.path(view.outlineOf(view.section.polygons[n]))}z`;
  // Smoothed edges would let the paper show between cells.
  return tag(
    "g",
    { "shape-rendering": "crispEdges" },
    paths.map((d, shade) => d && tag("path", { d, fill: palette[shade] })),
  );
}

/**
 * @param partOf If given, grid lines are drawn. It names the block or element of a polygon, whose outline is heavier.
 */
export function edgesOf(view: View, partOf?: (polygon: Polygon) => string): string {
  const paths = { inner: "", border: "", outer: "" };
  forEachEdge(view.section, (a, b, one, other) => {
    if (!other) paths.outer += view.path([a, b]);
    else if (partOf) paths[partOf(one) === partOf(other) ? "inner" : "border"] += view.path([a, b]);
  });
  const spacing = Math.sqrt((view.width * view.height) / view.shown.length);
  const width = Math.min(0.05 * spacing, 0.6);
  // Mid grey shows on both ends of a colour map.
  const lines = [
    { d: paths.inner, stroke: "#999", "stroke-width": width },
    { d: paths.border, stroke: "#ccc", "stroke-width": 2.5 * width },
    { d: paths.outer, stroke: INK, "stroke-width": 1 },
  ];
  return tag(
    "g",
    { fill: "none", "stroke-linecap": "round" },
    lines.map((line) => line.d && tag("path", line)),
  );
}

const [TOP_MARGIN, BAR_GAP, LEAST_BAR] = [10, 18, 170];

/** The axes around a view, and the places in its panel of the plot and of the colour bar. */
export class FieldFrame {
  readonly left: number;
  readonly top: number;
  readonly barHeight: number;
  private readonly axes: string;

  constructor(
    private readonly view: View,
    labels: readonly Label[],
  ) {
    const { width, height, region, stretch } = view;
    const size = stretch ? undefined : Math.max(...region.map(sizeOf));
    const x = plotAxisOf(labels[0], region[0], width / 75, size);
    const { title, ticks } = plotAxisOf(labels[1], region[1], height / 55, size);
    const y = { title, ticks: height < 40 ? ticks.slice(0, 1) : ticks };
    this.barHeight = Math.max(height, LEAST_BAR);
    [this.left, this.top] = [sideMargin(y), TOP_MARGIN + Math.round((this.barHeight - height) / 2)];
    this.axes = frameOf(x, y, width, height);
  }

  around(plot: string, bar: Panel): Panel {
    const { width, height } = this.view;
    const barLeft = Math.round(this.left + width + BAR_GAP);
    return {
      width: barLeft + bar.width + 8,
      height: Math.max(this.top + height + BOTTOM_MARGIN, 2 * TOP_MARGIN + bar.height),
      body:
        shifted(this.left, this.top, clipped(width, height, plot), this.axes) + shifted(barLeft, TOP_MARGIN, bar.body),
    };
  }
}

export interface Field {
  readonly label: Label;
  /** One for each polygon. */
  readonly values: readonly number[];
  readonly colouring: Colouring;
  /** About how many contours to draw. They are at round values. */
  readonly contours?: number;
  readonly streamlines?: readonly Streamline[];
  /** Those of the values, in all the pictures of a series. */
  readonly extremes?: Range;
}

/**
 * A free stream often has a round value. Contours are drawn this fraction of the range above their levels, so that they
 * do not trace its ripples.
 */
const LEVEL_OFFSET = 1e-3;

export function fieldPanel(
  view: View,
  frame: FieldFrame,
  edges: string,
  { label, values, colouring, contours, streamlines = [], extremes }: Field,
): Panel {
  const { range, map } = colouring;
  const palette = paletteOf(map);
  const levels = contours
    ? roundValues(range, contours).filter((level) => range.low < level && level < range.high)
    : [];
  const fractions = (): number[] =>
    values.map((value) => fractionOf(range.log ? Math.max(value, Number.EPSILON * range.low) : value, range));
  const offsetLevels = levels.map((level) => fractionOf(level, range) + LEVEL_OFFSET);
  const lines = (levels.length > 0 ? contoursOf(view.section, fractions(), offsetLevels) : []).map((segments, n) =>
    tag("path", {
      d: segments.map((segment) => view.path(segment)).join(""),
      stroke: contrasting(palette[shadeOf(levels[n], range, palette.length)]),
    }),
  );
  const inkOn = (polygon: number, before: string): string =>
    contrasting(palette[shadeOf(values[polygon], range, palette.length)], before);
  const style = { fill: "none", "stroke-width": 0.7, "stroke-linecap": "round", opacity: 0.7 };
  return frame.around(
    cellsOf(view, values, colouring) + edges + tag("g", style, lines) + streamlinesDrawn(streamlines, inkOn),
    colourBar(label, colouring, frame.barHeight, levels, extremes),
  );
}
