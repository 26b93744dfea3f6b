/** Perceptually even colour maps, and the bar that explains one. */
import { lab, rgb } from "d3-color";
import * as chromatic from "d3-scale-chromatic";
import { box, fractionOf, rangeFor, sideMargin, plotAxisOf, sizeOf, verticalAxis, type Range } from "./axes.js";
import type { Label } from "./labels.js";
import { shifted, tag } from "./markup.js";
import type { Panel } from "./sheet.js";

export const COLOUR_MAPS = {
  viridis: chromatic.interpolateViridis,
  inferno: chromatic.interpolateInferno,
  magma: chromatic.interpolateMagma,
  plasma: chromatic.interpolatePlasma,
  cividis: chromatic.interpolateCividis,
  grey: (t: number): string => lab(100 * t, 0, 0).formatRgb(),
  "blue-red": (t: number): string => chromatic.interpolateRdBu(1 - t),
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

/** The colour of a line that shows on this one. */
export const contrasting = (colour: string): string => (lab(colour).l > 55 ? "black" : "white");

export interface Colouring {
  readonly map: ColourMap;
  readonly range: Range;
}

/** A velocity that goes both ways gets a diverging map, with white at zero. */
export function colouringFor(variable: string, extremes: Range, chosen: Partial<Colouring> = {}): Colouring {
  const range = chosen.range ?? rangeFor(extremes);
  const size = sizeOf(range);
  const isSigned = Math.min(-range.low, range.high) > (chosen.range ? 0.999 : 0.1) * size;
  const map =
    chosen.map ??
    (isSigned && variable.startsWith("vel_") ? "blue-red" : /^(total_)?T$/.test(variable) ? "inferno" : "viridis");
  return { map, range: map === "blue-red" && isSigned && !chosen.range ? { low: -size, high: size } : range };
}

const [BAR_WIDTH, BAR_STOPS] = [16, 32];

/** @param marks Values at which to draw a line across it. */
export function colourBar(
  label: Label,
  { map, range }: Colouring,
  height: number,
  marks: readonly number[] = [],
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
  const axis = plotAxisOf(label, range, Math.min(height / 40, 7));
  const body = [
    tag("linearGradient", { id: map, x2: 0, y1: 1 }, stops),
    tag("rect", { width: BAR_WIDTH, height, fill: `url(#${map})` }),
    ...rules,
    box(BAR_WIDTH, height),
    shifted(BAR_WIDTH, 0, verticalAxis(axis, height, 1)),
  ];
  return { width: BAR_WIDTH + sideMargin(axis), height, body: body.join("") };
}
