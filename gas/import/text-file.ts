/** A published file of species or reactions, as numbered lines. */
import type { Place } from "../../core/input/input-error.js";
import { pastedIn, withPlainSpaces } from "../../core/input/pasted.js";
import { Site } from "../../core/input/readers.js";

export interface TextFile {
  readonly name: string;
  readonly text: string;
  placeOf(line: number | undefined): Place;
}

export type Warn = (message: string, place: Place) => void;

/** A line without its comment. */
export interface Line {
  readonly text: string;
  readonly site: Site;
}

export function siteOf(file: TextFile, line: number | undefined, warn: Warn): Site {
  return new Site("", { locate: () => file.placeOf(line), warn: (message) => warn(message, file.placeOf(line)) });
}

/** A warning for a fault that a database may have hundreds of. Only the first is given. */
export function firstOnly(): (site: Site, message: string) => void {
  let given = false;
  return (site, message) => {
    if (!given) site.warn(`${message} Others like it are not listed.`);
    given = true;
  };
}

export function expandTabs(text: string, width: number): string {
  return text.split("\t").reduce((left, part) => left + " ".repeat(width - (left.length % width)) + part);
}

/** The lines that have more than a comment. Tabs are taken to stop at every eighth column. */
export function linesOf(file: TextFile, warn: Warn): Line[] {
  return withPlainSpaces(file.text)
    .split("\n")
    .flatMap((whole, n) => {
      const text = expandTabs(whole.split("!", 1)[0].trimEnd(), 8);
      return text === "" ? [] : { text, site: siteOf(file, n + 1, warn) };
    });
}

/** Refuses a line for a pasted character in `part` of it. */
export function checkTyped({ text, site }: Line, part = text): void {
  const cause = pastedIn(part);
  if (cause) site.fail(cause);
}

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** A number as Fortran writes them, such as `1.5D+03` or `1.5+03`. Anything else gives NaN. */
export function fortranNumber(text: string): number {
  const [, digits, power = "0"] =
    /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:(?:[ED] ?|(?=[-+]))([-+]?\d+))?$/i.exec(text.trim()) ?? [];
  const value = Number(`${digits}e${power}`);
  return Number.isFinite(value) ? value : NaN;
}

/** @param counts How many numbers there may be. */
export function numbersIn(
  words: readonly string[],
  counts: readonly number[] | undefined,
  what: string,
  site: Site,
): number[] {
  const values = words.map(fortranNumber);
  const wrong = words.find((_, n) => Number.isNaN(values[n]));
  if (wrong !== undefined) site.fail(`'${wrong}' in ${what} is not a number. Correct it.`);
  words.forEach((word, n) => {
    if (/[\d.][-+]/.test(word)) site.warn(`'${word}' in ${what} has no E, and is read as ${values[n]}. Check it.`);
  });
  if (counts && !counts.includes(values.length))
    site.fail(`${what} needs ${counts.join(" or ")} numbers, and has ${values.length}. Correct it.`);
  return values;
}
