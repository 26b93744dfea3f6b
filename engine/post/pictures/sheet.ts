/** A whole picture: a heading above some panels. */
import type { StoredFormat } from "../../../core/input/stored-format.js";
import { pixels, shifted, tag, worded } from "./markup.js";

export const PICTURE_FORMAT: StoredFormat = { format: "jackdaw-picture", format_version: 1 };

export const formatNote = ({ format, format_version }: StoredFormat): string =>
  `format ${format}, version ${format_version}`;

export const FONT = { family: "DejaVu Sans", size: 13 };
export const INK = "#222";

/** Some SVG, and its size, measured from the origin. */
export interface Panel {
  readonly width: number;
  readonly height: number;
  readonly body: string;
}

/** An estimate from the width of the font's digits, which few letters pass. */
export const widthOf = (text: string, size = FONT.size): number => 0.64 * size * [...text].length;

function wrapped(text: string, width: number, size: number): string[] {
  // Running text is narrower than digits.
  const most = Math.floor(width / (0.9 * widthOf("0", size)));
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, "gu")) ?? [];
}

export function svgOf({ width, height, body }: Panel): string {
  const frame = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${pixels(width)} ${pixels(height)}`,
  };
  const type = { "font-family": `${FONT.family}, Verdana, sans-serif`, "font-size": FONT.size, fill: INK };
  return tag("svg", { ...frame, ...type }, `<!-- ${formatNote(PICTURE_FORMAT)} -->`, body);
}

const [MARGIN, LEAST_WIDTH, LINE_SPACING] = [14, 420, 1.4];

/** Lays the panels out in the number of columns that comes nearest to the shape of a screen, with few gaps. */
export function sheetOf(title: string, subtitle: string, panels: readonly Panel[]): Panel {
  const [across, down] = (["width", "height"] as const).map((key) => Math.max(...panels.map((panel) => panel[key])));
  const rowsFor = (columns: number): number => Math.ceil(panels.length / columns);
  const gaps = (columns: number): number => columns * rowsFor(columns) - panels.length;
  const misfit = (columns: number): number =>
    Math.abs(Math.log((columns * across) / (rowsFor(columns) * down) / 1.4)) + gaps(columns) / 2;
  const columns = panels.map((_, n) => n + 1).reduce((best, next) => (misfit(next) < misfit(best) ? next : best));
  const innerWidth = Math.max(columns * across, LEAST_WIDTH);

  let y = MARGIN / 2;
  const heading = [
    { text: title, size: 15, fill: INK },
    { text: subtitle, size: FONT.size, fill: "#555" },
  ].flatMap(({ text, size, fill }) =>
    wrapped(text, innerWidth, size).map((line) =>
      worded("text", line, { x: MARGIN, y: (y += LINE_SPACING * size), "font-size": size, fill }),
    ),
  );
  const [left, top] = [MARGIN + (innerWidth - columns * across) / 2, y + MARGIN / 2];
  const [width, height] = [innerWidth + 2 * MARGIN, top + rowsFor(columns) * down + MARGIN / 2].map(Math.ceil);
  const placed = panels.map(({ body }, n) =>
    shifted(Math.round(left + (n % columns) * across), Math.round(top + Math.floor(n / columns) * down), body),
  );
  return { width, height, body: [tag("rect", { width, height, fill: "white" }), ...heading, ...placed].join("\n") };
}
