/** Where pictures and reports go. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import { writeAtomically } from "../../../core/files/atomic-write.js";
import { makeFolder } from "../../../core/files/make-folder.js";
import { systemCause } from "../../../core/files/system-error.js";
import { PICTURE_FORMAT, svgOf, type Panel } from "../../../engine/post/pictures/sheet.js";
import { InputError } from "../../../core/input/input-error.js";
import type { StoredFormat } from "../../../core/input/stored-format.js";
import { countIn } from "../counts.js";
import type { PictureOptions } from "./option-tables.js";

export function endingOf(output: string, ...endings: string[]): string {
  const ending = extname(output).toLowerCase();
  if (endings.includes(ending)) return ending;
  throw new InputError(`--output '${basename(output)}' must end in ${endings.join(" or ")}.`);
}

/** A file that the user did not name is replaced only if it is one of ours. */
export function save(path: string, content: string | Uint8Array, { format }: StoredFormat, isNamed: boolean): void {
  try {
    makeFolder(dirname(path));
    if (
      !isNamed &&
      existsSync(path) &&
      !(statSync(path).isFile() && readFileSync(path).subarray(0, 1000).includes(`format ${format},`))
    )
      throw new InputError(
        `${path} is in the way, and Jackdaw did not write it. Move it, or name another with --output.`,
      );
  } catch (error) {
    const cause = systemCause(error);
    throw cause ? new InputError(`cannot write ${path}: ${cause}. Name another with --output.`) : error;
  }
  writeAtomically(path, content);
}

export interface Picture {
  readonly sheet: Panel;
  /** Where it goes without --output, less its ending. */
  readonly stem: string;
  /** What tells it from the others of a series. */
  readonly suffix?: string;
}

/** Dots in a PNG, which the renderer holds four bytes for. */
const MOST_DOTS = 1e8;

/** Checks the options, and gives a function that writes a picture and names it. */
export function pictureWriter({ output, width }: PictureOptions): (picture: Picture) => Promise<void> {
  const isPng = output === undefined || endingOf(output, ".png", ".svg") === ".png";
  if (width !== undefined && !isPng) throw new InputError("--width is for a PNG: an SVG has any size. Leave it out.");
  const chosenWidth = width === undefined ? undefined : countIn("width", width);
  return async ({ sheet, stem, suffix = "" }) => {
    const path = output === undefined ? `${stem}.png` : output.replace(/\.\w+$/, `${suffix}$&`);
    const widest = Math.floor(Math.sqrt((MOST_DOTS * sheet.width) / sheet.height));
    const dots = chosenWidth ?? Math.min(2 * sheet.width, widest);
    if (dots > widest)
      throw new InputError(`--width ${dots} is too large. This picture can have ${widest}, or be an SVG.`);
    const svg = svgOf(sheet);
    const content = isPng ? await (await import("../../../engine/post/pictures/png.js")).pngOf(svg, dots) : `${svg}\n`;
    save(path, content, PICTURE_FORMAT, output !== undefined);
    console.log(`The picture is ${path}`);
  };
}
