/** The lines and points of a chart. */
import { interpolateViridis, schemeCategory10 } from "d3-scale-chromatic";
import type { Range } from "./axes.js";
import { pixels, tag, type Attributes } from "./markup.js";
import { INK } from "./sheet.js";

/** A point that is not a number breaks the curve. */
export interface Curve {
  readonly name: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** These are black: a line that matters most, a dashed limit, and measured points. Without one it is a coloured line. */
  readonly style?: "main" | "limit" | "points";
  /** The half-widths of error bars. */
  readonly errors?: { readonly x?: readonly number[]; readonly y?: readonly number[] };
}

/** The values along one axis that a curve and its error bars reach. */
export function reachOf(curve: Curve, axis: "x" | "y"): (readonly number[])[] {
  const [values, errors] = [curve[axis], curve.errors?.[axis]];
  return [values, ...(errors ? [-1, 1].map((sign) => values.map((value, n) => value + sign * errors[n])) : [])];
}

/** A curve with gaps wherever its abscissa is outside a range. */
export const within = (curve: Curve, { low, high }: Range): Curve => ({
  ...curve,
  y: curve.y.map((value, n) => (low <= curve.x[n] && curve.x[n] <= high ? value : NaN)),
});

/** Points are marked on a line that has no more than this. */
const MOST_MARKS = 40;

export const isMarked = ({ x, style }: Curve): boolean =>
  style === "points" || (style !== "limit" && x.length <= MOST_MARKS);

/** Paths from a point: a circle, a square, two triangles and a diamond. */
const SYMBOLS = [
  "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0z",
  "m-3.2 -3.2h6.4v6.4h-6.4z",
  "m0 -4.5l4 7h-8z",
  "m0 4.5l4 -7h-8z",
  "m0 -4.5l4.5 4.5l-4.5 4.5l-4.5 -4.5z",
];

export interface Stroke {
  readonly attributes: Attributes;
  readonly symbol?: string;
}

export function strokesOf(curves: readonly Curve[]): Stroke[] {
  const line = {
    stroke: INK,
    fill: "none",
    "stroke-width": 1.6,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  };
  return curves.map((curve) => {
    const alike = curves.filter(({ style }) => style === curve.style);
    const [n, count] = [alike.indexOf(curve), alike.length];
    if (curve.style === "main") return { attributes: { ...line, "stroke-width": 2.2 } };
    if (curve.style === "limit") return { attributes: { ...line, "stroke-width": 1, "stroke-dasharray": "5 4" } };
    if (curve.style === "points") {
      const fill = Math.floor(n / SYMBOLS.length) % 2 === 0 ? "white" : INK;
      return { attributes: { stroke: INK, fill, "stroke-width": 1.1 }, symbol: SYMBOLS[n % SYMBOLS.length] };
    }
    const stroke = count <= schemeCategory10.length ? schemeCategory10[n] : interpolateViridis((0.9 * n) / (count - 1));
    return { attributes: { ...line, stroke } };
  });
}

type Placing = (x: number, y: number) => number[];

const textOf = (xy: readonly number[]): string => (xy.every(Number.isFinite) ? xy.map(pixels).join(" ") : "");

/** In pixels. On a logarithmic axis, a bar that passes zero ends this far away, which is out of sight. */
const [CAP, FAR] = [3, 1e4];

function errorBars({ x, y, errors = {} }: Curve, place: Placing): string {
  const bar = (ends: number[][], cap: string): string => {
    const [from, to] = ends.map((end) => textOf(end.map((part) => Math.min(part, FAR))));
    return from && to ? `M${from}L${to}M${from}${cap}M${to}${cap}` : "";
  };
  const bars = x.map((_, n) => {
    if (!textOf(place(x[n], y[n]))) return "";
    const [dx, dy] = [errors.x?.[n], errors.y?.[n]];
    return (
      (dy ? bar([place(x[n], y[n] - dy), place(x[n], y[n] + dy)], `m${-CAP} 0h${2 * CAP}`) : "") +
      (dx ? bar([place(x[n] - dx, y[n]), place(x[n] + dx, y[n])], `m0 ${-CAP}v${2 * CAP}`) : "")
    );
  });
  return bars.some(Boolean) ? tag("path", { class: "errors", d: bars.join(""), stroke: INK, fill: "none" }) : "";
}

export function curveDrawn(curve: Curve, { attributes, symbol }: Stroke, place: Placing): string {
  const points = curve.x.map((x, n) => textOf(place(x, curve.y[n])));
  if (symbol) {
    const symbols = points.map((point) => point && tag("path", { d: `M${point}${symbol}` }));
    return errorBars(curve, place) + tag("g", { class: "points", ...attributes }, symbols);
  }
  const line = points.map((point, n) => (point && point !== points[n - 1] ? (points[n - 1] ? "L" : "M") + point : ""));
  const marks = points.filter((point, n) => point && (isMarked(curve) || !(points[n - 1] || points[n + 1])));
  const dots = marks.map((point) => `M${point}h0.01`).join("");
  return (
    tag("path", { ...attributes, d: line.join("") }) +
    (dots && tag("path", { ...attributes, "stroke-width": 5, d: dots }))
  );
}

/** A curve's sample in a legend. */
export const keyDrawn = ({ style }: Curve, { attributes, symbol }: Stroke): string =>
  tag("path", { ...attributes, ...(!style && { "stroke-width": 2.5 }), d: symbol ? `M10 0${symbol}` : "M0 0h20" });
