/** Where pictures and reports go. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { writeAtomically } from "../../../core/files/atomic-write.js";
import { makeFolder } from "../../../core/files/make-folder.js";
import { systemCause } from "../../../core/files/system-error.js";
import { PICTURE_FORMAT, svgOf, type Panel } from "../../../engine/post/pictures/sheet.js";
import type { Subject } from "../../../engine/post/pictures/subject.js";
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

export const numbered = (index: number): string => String(index).padStart(4, "0");

/** A name made of these parts that any file system takes. */
export const stemIn = ({ folder }: Subject, ...parts: string[]): string =>
  join(folder.path, "plot", parts.join("-").replace(/[^\p{L}\p{N}_+=.-]/gu, "_"));

export const fieldPart = (text: string): string => text.replaceAll(",", "-").slice(0, 60);

/** Dots in a PNG, which the renderer holds four bytes for. */
const MOST_DOTS = 1e8;

const [USUAL_FPS, MOST_FPS] = [8, 50];

export const isAnimated = ({ animate, output = "" }: PictureOptions): boolean =>
  animate ?? extname(output).toLowerCase() === ".gif";

function framesPerSecond(text: string | undefined): number {
  const rate = text === undefined ? USUAL_FPS : Number(text);
  if (rate >= 0.1 && rate <= MOST_FPS) return rate;
  throw new InputError(`--fps must be a number from 0.1 to ${MOST_FPS}, and not '${text}'.`);
}

/** @param density Dots to a pixel of the sheet, if no width is chosen. */
function dotsAcross({ width, height }: Panel, chosen: number | undefined, density: number): number {
  const widest = Math.floor(Math.sqrt((MOST_DOTS * width) / height));
  const dots = chosen ?? Math.min(Math.round(density * width), widest);
  if (dots > widest)
    throw new InputError(`--width ${dots} is too large. This picture can have ${widest}, or be an SVG.`);
  return dots;
}

type Writer = (pictures: Iterable<Picture>) => Promise<void>;

function animationWriter({ output, fps }: PictureOptions, width?: number): Writer {
  if (output !== undefined) endingOf(output, ".gif");
  const rate = framesPerSecond(fps);
  return async (pictures) => {
    const animation = new (await import("../../../engine/post/pictures/gif.js")).Animation(rate);
    let first: Picture | undefined;
    for (const picture of pictures) {
      first ??= picture;
      await animation.add({ ...first.sheet, body: picture.sheet.body }, dotsAcross(first.sheet, width, 1.5));
    }
    const path = output ?? `${first?.stem}.gif`;
    save(path, animation.finished(), PICTURE_FORMAT, output !== undefined);
    console.log(`The animation is ${path}`);
  };
}

/** Checks the options, and gives a function that writes pictures and names them. */
export function pictureWriter(options: PictureOptions): Writer {
  const { output, width } = options;
  const chosenWidth = width === undefined ? undefined : countIn("width", width);
  if (isAnimated(options)) return animationWriter(options, chosenWidth);
  if (options.fps !== undefined) throw new InputError("--fps is for an animation. Add --animate, or leave it out.");
  const isPng = output === undefined || endingOf(output, ".png", ".svg") === ".png";
  if (width !== undefined && !isPng) throw new InputError("--width is for a PNG: an SVG has any size. Leave it out.");
  return async (pictures) => {
    for (const { sheet, stem, suffix = "" } of pictures) {
      const path = output === undefined ? `${stem}.png` : output.replace(/\.\w+$/, `${suffix}$&`);
      const [svg, dots] = [svgOf(sheet), dotsAcross(sheet, chosenWidth, 2)];
      const content = isPng
        ? await (await import("../../../engine/post/pictures/png.js")).pngOf(svg, dots)
        : `${svg}\n`;
      save(path, content, PICTURE_FORMAT, output !== undefined);
      console.log(`The picture is ${path}`);
    }
  };
}
