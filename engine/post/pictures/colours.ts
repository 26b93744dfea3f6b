/** Perceptually even colour maps, and the bar that explains one. */
import { lab, rgb } from "d3-color";
import * as chromatic from "d3-scale-chromatic";
import { isFromGradients } from "../variables.js";
import {
  box,
  extremesOf,
  fractionOf,
  rangeFor,
  sideMargin,
  plotAxisOf,
  sizeOf,
  verticalAxis,
  type Range,
} from "./axes.js";
import type { Label } from "./labels.js";
import { shifted, tag } from "./markup.js";
import { INK, type Panel } from "./sheet.js";

/** A schlieren picture's brightness falls exponentially with the gradient, so that weak waves show beside shocks. */
const SCHLIEREN_CONTRAST = 5;

export const COLOUR_MAPS = {
  viridis: chromatic.interpolateViridis,
  inferno: chromatic.interpolateInferno,
  magma: chromatic.interpolateMagma,
  plasma: chromatic.interpolatePlasma,
  cividis: chromatic.interpolateCividis,
  grey: (t: number): string => lab(100 * t, 0, 0).formatRgb(),
  "blue-red": (t: number): string => chromatic.interpolateRdBu(1 - t),
  schlieren: (t: number): string => lab(100 * Math.exp(-SCHLIEREN_CONTRAST * t), 0, 0).formatRgb(),
};
export type ColourMap = keyof typeof COLOUR_MAPS;

const SHADES = 256;

/** A map's shades, and after them the colour of a value that is not a number. */
export const paletteOf = (map: ColourMap): string[] => [
  ...Array.from({ length: SHADES }, (_, n) => rgb(COLOUR_MAPS[map](n / (SHADES - 1))).formatHex()),
  "#00c000",
];

/** The place of a value in a palette of `count` colours. The report runs this in the browser, with `fractionOf`. */
export function shadeOf(value: number, range: Range, count: number): number {
  if (Number.isNaN(value)) return count - 1;
  return Math.min(Math.max(Math.floor((count - 1) * fractionOf(value, range)), 0), count - 2);
}

/** Red, green, blue and opacity. */
export function bytesOf(colour: string): number[] {
  const { r, g, b } = rgb(colour);
  return [r, g, b, 255];
}

/** The colour of a line that shows on this one. It stays as it was `before` on mid tones, where it would flicker. */
export const contrasting = (colour: string, before?: string): string =>
  lab(colour).l > (before === "black" ? 32 : before === "white" ? 72 : 55) ? "black" : "white";

export interface Colouring {
  readonly map: ColourMap;
  readonly range: Range;
}

/** Gradients below this fraction of the largest are those of uniform gas. */
const QUIET = 1e-4;
/** The fraction of the rest of the picture that may be off the scale. */
const SATURATED = 0.03;

/**
 * The extremes that the colours should span. A gradient peaks in a few cells at a wall or a leading edge, which would
 * leave the rest blank, and so its scale stops short of them. Vorticity's is the same on both sides of zero.
 */
export function extremesToShow(
  name: string,
  values: Float32Array | readonly number[],
  areas: readonly number[],
): Range {
  const extremes = extremesOf([values]);
  const peak = sizeOf(extremes);
  if (!isFromGradients({ name }) || !(peak > 0 && peak < Infinity)) return extremes;
  const cells = Array.from(values, (value, n) => ({ size: Math.abs(value), area: areas[n] }))
    .filter(({ size }) => size > QUIET * peak)
    .sort((a, b) => b.size - a.size);
  let spare = SATURATED * cells.reduce((sum, { area }) => sum + area, 0);
  const high = cells.find(({ area }) => (spare -= area) < 0)?.size ?? peak;
  return { low: /^(schlieren|vorticity_magnitude)$/.test(name) ? 0 : -high, high };
}

function usualMap(variable: string, isSigned: boolean, log = false): ColourMap {
  if (isSigned && /^(vel|vorticity)_/.test(variable)) return "blue-red";
  if (variable === "schlieren" && !log) return "schlieren";
  return /^((total_)?T|q)$/.test(variable) ? "inferno" : "viridis";
}

/** A velocity or a vorticity that goes both ways gets a diverging map, with white at zero. */
export function colouringFor(variable: string, extremes: Range, chosen: Partial<Colouring> = {}): Colouring {
  const range = chosen.range ?? rangeFor(extremes);
  const size = sizeOf(range);
  const isSigned = Math.min(-range.low, range.high) > (chosen.range ? 0.999 : 0.1) * size;
  const map = chosen.map ?? usualMap(variable, isSigned, range.log);
  return { map, range: map === "blue-red" && isSigned && !chosen.range ? { low: -size, high: size } : range };
}

const [BAR_WIDTH, BAR_STOPS, TIP] = [16, 32, 8];

/**
 * @param marks Values at which to draw a line across it.
 * @param extremes Those of the values. The bar is pointed at an end that they pass.
 */
export function colourBar(
  label: Label,
  { map, range }: Colouring,
  height: number,
  marks: readonly number[] = [],
  extremes = range,
): Panel {
  const colourAt = (fraction: number): string => rgb(COLOUR_MAPS[map](fraction)).formatHex();
  const stops = Array.from({ length: BAR_STOPS + 1 }, (_, n) =>
    tag("stop", { offset: `${(100 * n) / BAR_STOPS}%`, "stop-color": colourAt(n / BAR_STOPS) }),
  );
  const rules = marks
    .map((value) => fractionOf(value, range))
    .map((at) =>
      tag("line", {
        x2: BAR_WIDTH,
        y1: height * (1 - at),
        y2: height * (1 - at),
        stroke: contrasting(colourAt(at)),
        opacity: 0.7,
      }),
    );
  const tip = (y: number, rise: number, fill: string): string =>
    tag("path", { d: `M0 ${y}l${BAR_WIDTH / 2} ${-rise}L${BAR_WIDTH} ${y}`, fill, stroke: INK });
  const tips = [
    fractionOf(extremes.high, range) > 1.001 ? tip(0, TIP, colourAt(1)) : "",
    fractionOf(extremes.low, range) < -0.001 ? tip(height, -TIP, colourAt(0)) : "",
  ];
  const axis = plotAxisOf(label, range, Math.min(height / 40, 7));
  const body = [
    tag("linearGradient", { id: map, x2: 0, y1: 1 }, stops),
    tag("rect", { width: BAR_WIDTH, height, fill: `url(#${map})` }),
    ...rules,
    ...tips,
    box(BAR_WIDTH, height),
    shifted(BAR_WIDTH, 0, verticalAxis(axis, height, 1)),
  ];
  return { width: BAR_WIDTH + sideMargin(axis), height, body: body.join("") };
}
