/** Reads the options that pictures and reports share. */
import { existsSync, statSync } from "node:fs";
import type { Range } from "../../../engine/post/pictures/axes.js";
import { COLOUR_MAPS, type ColourMap } from "../../../engine/post/pictures/colours.js";
import { AXES, mirrored, sectionOf, type Plane } from "../../../engine/post/pictures/section.js";
import { Subject } from "../../../engine/post/pictures/subject.js";
import { View } from "../../../engine/post/pictures/view.js";
import { InputError } from "../../../core/input/input-error.js";
import { choice, programSite } from "../../../core/input/readers.js";
import { PLOT_OPTION_NAMES, type PictureOptions, type PlotOption } from "./option-tables.js";
import { isAnimated } from "./output.js";
import { onWarning } from "../reports.js";
import { numbersIn, snapshotsIn, wordsIn } from "../selections.js";

export const isGiven = (options: PictureOptions, name: PlotOption): boolean =>
  options[name] !== undefined && options[name] !== false;

/** Refuses any option that this kind of picture would not use. */
export function allowOnly(options: PictureOptions, kind: string, allowed: readonly PlotOption[]): void {
  const stray = PLOT_OPTION_NAMES.find(
    (name) => isGiven(options, name) && ![...allowed, "title", "width", "output", "fps"].includes(name),
  );
  if (stray) throw new InputError(`--${stray} does not apply to ${kind}. Leave it out.`);
  if (isAnimated(options) && !allowed.includes("animate"))
    throw new InputError(`a GIF is an animation, which does not apply to ${kind}. Write a .png or an .svg.`);
}

export function subjectAt(path: string): Subject {
  if (existsSync(path) && !statSync(path).isDirectory())
    throw new InputError(`${path} is a file. Name a folder of results.`);
  return new Subject(path);
}

/** The numbers of an option that takes one list of them. */
export function listIn(text: string, form: string, ...counts: number[]): number[] {
  const lists = numbersIn(text, form, ...counts);
  if (lists.length !== 1) throw new InputError(`'${text}' cannot be read. Write ${form}, once.`);
  return lists[0];
}

/** Names separated by commas. One that has a comma in it, as some species do, is kept whole if it is `known`. */
export function namesIn(text: string, known: readonly string[] = []): string[] {
  const [words, names]: string[][] = [wordsIn(text), []];
  if (words.length === 0) throw new InputError("--field names nothing. Give a name, or leave it out.");
  while (words.length > 0) {
    const last = words.findLastIndex((_, n) => known.includes(words.slice(0, n + 1).join()));
    names.push(words.splice(0, Math.max(last, 0) + 1).join());
  }
  return names;
}

export function variablesIn(subject: Subject, text: string): ReturnType<Subject["variablesNamed"]> {
  const known = subject.gas.speciesNames.flatMap((name) => ["massf", "molef", "conc"].map((kind) => `${kind}_${name}`));
  return subject.variablesNamed(namesIn(text, known));
}

export function snapshotsFor(subject: Subject, text = "last"): number[] {
  const indices = [...new Set(snapshotsIn(text, subject.snapshotCount))];
  if (indices.length === 0) throw new InputError("--snapshot names nothing. Give numbers, all or last.");
  indices.forEach((index) => subject.snapshotPath(index));
  return indices;
}

/** Those of a plot. An animation has all of them, unless some are chosen. */
export function snapshotsToDraw(subject: Subject, options: PictureOptions): number[] {
  if (!isAnimated(options)) return snapshotsFor(subject, options.snapshot);
  const indices = snapshotsFor(subject, options.snapshot ?? "all");
  if (indices.length > 1) return indices;
  throw new InputError(
    "an animation needs two snapshots or more. Choose more with --snapshot, or write more with a smaller config.dt_plot.",
  );
}

export function colourMapIn({ colours }: PictureOptions): ColourMap | undefined {
  const maps = choice(Object.keys(COLOUR_MAPS) as ColourMap[], { aliases: { gray: "grey" } });
  return colours === undefined ? undefined : maps.read(colours, programSite("--colours"));
}

export function intervalIn(option: PlotOption, text: string): Range {
  const [low, high] = listIn(text, `--${option} low,high`, 2);
  if (low >= high) throw new InputError(`--${option} ${text} must go from a lower value to a higher one.`);
  return { low, high };
}

export function rangeIn({ range, log }: PictureOptions): Range | undefined {
  if (range === undefined) return undefined;
  const ends = intervalIn("range", range);
  if (log && ends.low <= 0) throw new InputError(`--range ${range} must start above 0, to go with --log.`);
  return { ...ends, log };
}

export function planeIn({ dimensions }: Subject, text?: string): Partial<Plane> {
  if (text === undefined) return {};
  if (dimensions === 2) throw new InputError("--plane slices 3D results, and these are 2D. Leave it out.");
  const [, axis, at] = /^\s*([xyz])\s*(?:=\s*(\S+)\s*)?$/.exec(text.toLowerCase()) ?? [];
  if (!axis || !Number.isFinite(Number(at ?? 0)))
    throw new InputError(
      `--plane '${text}' cannot be read. Write an axis and a place in m, such as z=0.1, or only the axis.`,
    );
  return { axis: AXES.indexOf(axis), at: at === undefined ? undefined : Number(at) };
}

function regionIn(text: string): Range[] {
  const [left, bottom, right, top] = listIn(text, "--region left,bottom,right,top", 4);
  if (left >= right || bottom >= top)
    throw new InputError(`--region ${text} is empty. Write left,bottom,right,top, in m.`);
  return [
    { low: left, high: right },
    { low: bottom, high: top },
  ];
}

/** In pixels. */
const THINNEST = 20;

export function viewFor(subject: Subject, { plane, region, mirror, stretch }: PictureOptions): View {
  const section = sectionOf(subject.blocks, planeIn(subject, plane));
  const view = new View(
    mirror ? mirrored(section) : section,
    region === undefined ? undefined : regionIn(region),
    stretch,
  );
  if (Math.min(view.width, view.height) < THINNEST)
    onWarning("in its true shape this picture is very thin. Try --stretch or --region.");
  return view;
}
