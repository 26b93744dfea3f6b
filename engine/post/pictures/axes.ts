/** Ranges, their ticks, and the frame around a plot. */
import { scaleLinear, scaleLog } from "d3-scale";
import { prefixed, titleOf, type Label } from "./labels.js";
import { pixels, tag, worded } from "./markup.js";
import { FONT, INK, widthOf } from "./sheet.js";

export interface Range {
  readonly low: number;
  readonly high: number;
  readonly log?: boolean;
}

/** How far through a range a value is. The report runs this in the browser, so it refers to nothing else. */
export function fractionOf(value: number, { low, high, log }: Range): number {
  return log ? Math.log(Math.max(value, 0) / low) / Math.log(high / low) : (value - low) / (high - low);
}

/** The least and the greatest of the values that can be shown. With none, `low` is above `high`. */
export function extremesOf(lists: Iterable<Iterable<number>>, log = false): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const list of lists) {
    for (const value of list) {
      if (!Number.isFinite(value) || (log && value <= 0)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return { low, high, log };
}

export const sizeOf = ({ low, high }: Range): number => Math.max(Math.abs(low), Math.abs(high));

/** Whether it is no wider than round-off. */
export const isUniform = (range: Range): boolean => !(range.high - range.low > 1e-10 * sizeOf(range));

/** The most that a logarithmic range covers. Trace species go down to 1e-300, which would squash all other values. */
const MOST_DECADES = 12;

/** A range that can be drawn, for values with these extremes. */
export function rangeFor(extremes: Range): Range {
  const { low, high, log } = extremes;
  if (low > high) return { low: log ? 0.1 : 0, high: 1, log };
  // A tiny lower end is rounded to zero, so that the axis starts with a tick.
  const least = log ? Math.max(low, high / 10 ** MOST_DECADES) : Math.abs(low) < 1e-6 * high ? 0 : low;
  if (!isUniform(extremes)) return { low: least, high, log };
  const margin = 0.01 * sizeOf(extremes) || 1;
  return { low: low - margin, high: high + margin, log };
}

const raised = (power: number): string =>
  String(power).replace(/./g, (digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]));

const isReadable = (power: number): boolean => power >= -3 && power <= 4;

function powerText(value: number): string {
  const [digits, power] = value.toExponential(0).split("e").map(Number);
  return `${digits === 1 ? "" : `${digits}×`}10${raised(power)}`;
}

/** Round values within a range: about `count` of them. */
export function roundValues({ low, high, log }: Range, count: number): number[] {
  const decades = log ? Math.log10(high / low) : 0;
  if (decades < 1) return scaleLinear([low, high], [0, 1]).ticks(count);
  const all = scaleLog([low, high], [0, 1]).ticks(Math.ceil(decades) + 2);
  const leading = 9 * decades <= count ? /^\d/ : 3 * decades <= count + 1 || decades < 2 ? /^[125]/ : /^1/;
  const stride = Math.ceil(decades / count);
  return all.filter((value) => leading.test(value.toExponential(0)) && Math.round(Math.log10(value)) % stride === 0);
}

export interface PlotAxis {
  readonly title: string;
  /** `at` is a fraction of the range. */
  readonly ticks: readonly { readonly at: number; readonly text: string }[];
}

/** @param size The magnitude that chooses the units' prefix. */
export function plotAxisOf(label: Label, range: Range, count: number, size = sizeOf(range)): PlotAxis {
  const spansDecades = range.log && range.high >= 10 * range.low;
  const { units, factor } = prefixed(label.units, spansDecades ? 10 * range.low : size);
  const values = roundValues(range, Math.max(count, 2)).filter((value) => !label.isCount || Number.isInteger(value));
  const [least, most] = [range.low, sizeOf(range)].map((value) => Math.floor(Math.log10(value / factor)));
  const power = spansDecades || isReadable(most) ? 0 : most;
  const shown = values.map((value) => Number((value / factor / 10 ** power).toPrecision(13)));
  const places = Math.max(0, Math.ceil(-Math.log10(shown[1] - shown[0]) - 0.01));
  const textOf = (value: number): string => {
    if (spansDecades) return isReadable(least) && isReadable(most) ? String(value) : powerText(value);
    return (shown.length > 1 ? value.toFixed(places) : String(value)).replace("-", "−");
  };
  return {
    title: titleOf({ name: label.name, units: power ? `10${raised(power)} ${units ?? ""}`.trim() : units }),
    ticks: values.map((value, n) => ({ at: fractionOf(value, range), text: textOf(shown[n]) })),
  };
}

/** Leaves out ticks until their texts fit side by side in `length`. */
function thinned({ ticks }: PlotAxis, length: number): PlotAxis["ticks"] {
  if (ticks.length < 2) return ticks;
  const gap = Math.min(...ticks.slice(1).map(({ at }, n) => length * (at - ticks[n].at)));
  const stride = Math.ceil((widestOf(ticks) + 8) / gap);
  return ticks.filter((_, n) => n % stride === 0);
}

const widestOf = (ticks: PlotAxis["ticks"]): number => Math.max(0, ...ticks.map(({ text }) => widthOf(text)));

const TICK = 5;
export const BOTTOM_MARGIN = 48;

/** The width that a vertical axis takes beside its plot. */
export const sideMargin = ({ ticks }: PlotAxis): number => Math.ceil(widestOf(ticks)) + TICK + 2 * FONT.size + 6;

/** An axis down the line x = 0, with its texts on the left (−1) or the right (1). */
export function verticalAxis(axis: PlotAxis, height: number, side: -1 | 1, margin = sideMargin(axis)): string {
  const [anchor, middle] = [side < 0 ? "end" : "start", side * (margin - FONT.size) + 4];
  const marks = axis.ticks.flatMap(({ at, text }) => [
    tag("path", { d: `M0 ${pixels(height * (1 - at))}h${side * TICK}`, stroke: INK }),
    worded("text", text, { x: side * (TICK + 3), y: height * (1 - at) + 4.5, "text-anchor": anchor }),
  ]);
  const turn = `translate(${middle} ${pixels(height / 2)}) rotate(-90)`;
  return marks.join("") + worded("text", axis.title, { transform: turn, "text-anchor": "middle" });
}

export const box = (width: number, height: number): string => tag("rect", { width, height, fill: "none", stroke: INK });

/** The box around a plot at the origin, with its two axes. */
export function frameOf(x: PlotAxis, y: PlotAxis, width: number, height: number, margin?: number): string {
  const marks = thinned(x, width).flatMap(({ at, text }) => [
    tag("path", { d: `M${pixels(width * at)} ${height}v${TICK}`, stroke: INK }),
    worded("text", text, { x: width * at, y: height + TICK + 15, "text-anchor": "middle" }),
  ]);
  const title = worded("text", x.title, { x: width / 2, y: height + BOTTOM_MARGIN - 8, "text-anchor": "middle" });
  return [box(width, height), ...marks, title, verticalAxis(y, height, -1, margin)].join("");
}
