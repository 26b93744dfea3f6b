/** NASA's polynomials as text: Chemkin's records of seven coefficients, and CEA's of nine (NASA TP-2002-211556, Appendix A). */
import { P_atm, P_bar } from "../constants.js";
import { DASHES } from "../input/pasted.js";
import type { Species } from "../species/species.js";
import {
  elementSymbol,
  fitOf,
  formulaOf,
  publishedSpecies,
  weightOf,
  type Atoms,
  type Weights,
} from "./published-species.js";
import { SpeciesSource } from "./species-source.js";
import { checkTyped, fortranNumber, wordsOf, type Line } from "./text-file.js";

/** Fields can touch, so an exponent has three digits only if no other field could start with the third. */
const FIELD = /[-+]?(?:\d+\.\d*|\.\d+)(?:[ED](?:[-+]| (?=\d\d(?!\.)))?(?:\d{3}(?![.\d])|\d\d?)|[-+]\d{3}(?![.\d]))?/gi;

/** A pasted minus sign counts here, so that it is refused at its own line. */
const NUMBERS = new RegExp(`^[-+.\\dED\\s${DASHES}]*$`, "i");

const isNumbers = (line: Line | undefined): boolean =>
  line !== undefined && NUMBERS.test(line.text.slice(0, 80)) && /\.\d/.test(line.text);

function coefficientsIn({ text, site }: Line, least: number, name: string): number[] {
  const loose = (text.slice(0, 81).match(FIELD) ?? []).map(fortranNumber);
  const fixed = (): number[] => Array.from({ length: least }, (_, n) => fortranNumber(text.slice(15 * n, 15 * n + 15)));
  const values = loose.length >= least ? loose : fixed();
  if (!values.every(Number.isFinite))
    site.fail(`this line of ${name}'s record needs ${least} coefficients. Correct it.`);
  return values;
}

function atomsIn(text: string, width: number): Atoms {
  const fields = text.match(new RegExp(`.{3,${width}}`, "g")) ?? [];
  return fields
    .map((field) => [field.slice(0, 2).trim(), fortranNumber(field.slice(2))] as const)
    .filter(([symbol, count]) => /^[A-Z]+$/i.test(symbol) && count);
}

/** Elements may follow column 80, but not so many. */
const WIDEST_HEADING = 200;

interface Heading {
  readonly atoms: Atoms;
  readonly phase: string;
  readonly temperatures: readonly number[];
}

/** A heading whose columns have slipped. Its elements are read backwards from the phase, up to the date. */
function looseHeading(text: string, weights: Weights): Heading | undefined {
  const [, before, phase, after] = /^\s*\S+(.*)(?<![A-Z])([GLS])\s*(\d[\d.]*\s+\d[\d.\s]*)/i.exec(text) ?? [];
  if (!phase) return undefined;
  const atoms: [string, number][] = [];
  for (let rest = before; ;) {
    const pair = /(?<![A-Z])([A-Z]{1,2})\s*(-?\d+\.?)[\s0]*$/i.exec(rest);
    if (!pair || weightOf(elementSymbol(pair[1]), weights) === undefined) break;
    atoms.unshift([pair[1], Number(pair[2])]);
    rest = rest.slice(0, pair.index);
  }
  return { atoms, phase, temperatures: wordsOf(after).map(Number) };
}

function headingOf(text: string, weights: Weights): Heading | undefined {
  if (!/^[GLSC]$/i.test(text.charAt(44))) return looseHeading(text, weights);
  const words = wordsOf(text.slice(45, 75).replace(/[A-Z].*/i, "")).map(fortranNumber);
  const temperatures = words.every((T) => T > 0)
    ? words
    : [45, 55, 65].map((start) => fortranNumber(text.slice(start, start + (start < 65 ? 10 : 8))));
  return {
    atoms: [...atomsIn(text.slice(24, 44), 5), ...atomsIn(text.slice(73, 78), 5), ...atomsIn(text.slice(80), 10)],
    phase: text[44],
    temperatures,
  };
}

/** `extra` are the lines of elements that follow an ampersand. */
function sevenCoefficients(
  name: string,
  [first, ...extra]: Line[],
  rows: Line[],
  usualBreak: number,
  weights: Weights,
): Species {
  const { site } = first;
  const heading = headingOf(first.text.slice(0, WIDEST_HEADING), weights);
  if (!heading)
    return site.fail(
      `the record of ${name} needs its elements in columns 25 to 44, its phase in 45, and then its temperatures.`,
    );
  if (rows.length < 3)
    site.fail(`the record of ${name} needs three lines of coefficients, and has ${rows.length} that can be read.`);
  const listed = extra.flatMap(({ text }) =>
    [...text.slice(0, WIDEST_HEADING).matchAll(/([A-Z]+)\s+(-?[\d.]+)/gi)].map(
      ([, symbol, count]) => [symbol, Number(count)] as const,
    ),
  );
  const values = [5, 5, 4].flatMap((count, n) => coefficientsIn(rows[n], count, name).slice(0, count));
  const [low, high, given] = heading.temperatures;
  const middle = Math.min(Math.max(given > 10 ? given : usualBreak, low), high);
  return publishedSpecies({
    name,
    ...formulaOf(name, listed.length > 0 ? listed : heading.atoms, weights, site),
    thermo: fitOf(name, [low, middle, high], [values.slice(7), values.slice(0, 7)], P_atm, site),
    condensed: heading.phase.toUpperCase() !== "G" || undefined,
  });
}

function nineCoefficients(name: string, { text, site }: Line, rows: Line[]): Species {
  const count = Number(text.slice(0, 2));
  if (!(count > 0)) site.fail(`${name} has a heat of formation but no fit, so it cannot be a species.`);
  if (rows.length < 3 * count)
    site.fail(`the record of ${name} needs ${3 * count} more lines, and has ${rows.length} that can be read.`);
  const ranges = Array.from({ length: count }, (_, n) => {
    const [heading, first, second] = rows.slice(3 * n);
    if (!/7\s*-2\.0\s+-1\.0\s+0\.0\s+1\.0\s+2\.0\s+3\.0\s+4\.0/.test(heading.text))
      heading.site.fail(`the fit of ${name} must have the usual seven powers of T, from −2 to 4.`);
    const last = coefficientsIn(second, 4, name);
    const ends = [0, 11].map((start) => fortranNumber(heading.text.slice(start, start + 11)));
    return { ends, row: [...coefficientsIn(first, 5, name).slice(0, 5), ...last.slice(0, 2), ...last.slice(-2)] };
  });
  const breaks = [ranges[0].ends[0], ...ranges.map(({ ends }) => ends[1])];
  return publishedSpecies({
    name,
    ...formulaOf(name, atomsIn(text.slice(10, 50), 8), new Map(), site, 1e-3 * fortranNumber(text.slice(52, 65))),
    thermo: fitOf(
      name,
      breaks,
      ranges.map(({ row }) => row),
      P_bar,
      site,
    ),
    condensed: Number(text.slice(50, 52)) > 0 || undefined,
  });
}

/** The records among these lines, which may include the words THERMO and END. */
export function thermoRecords(lines: readonly Line[], weights: Weights = new Map()): SpeciesSource<Species> {
  const source = new SpeciesSource<Species>();
  let usualBreak = 1000;
  for (let n = 0; n < lines.length;) {
    const words = wordsOf(lines[n].text);
    const usual = words.slice(0, 3).map(fortranNumber);
    if (usual.length === 3 && usual[0] > 0 && usual[1] > usual[0] && usual[2] > usual[1] && !/E/i.test(lines[n].text))
      usualBreak = usual[1];
    const isKeyword = /^(THERMO?|END\w*)$/i.test(words[0]);
    const head = [lines[n++]];
    if (isKeyword || isNumbers(head[0]) || !/[A-Z]/i.test(words[0])) continue;
    const isNine = !isNumbers(lines[n]) && /^[ \d]\d .{48}\d[ \d.]{13}/.test(lines[n]?.text ?? "");
    while (n < lines.length && (isNine ? head.length < 2 : head[head.length - 1].text.endsWith("&")))
      head.push(lines[n++]);
    const rows: Line[] = [];
    while (isNumbers(lines[n])) rows.push(lines[n++]);
    const [name, middle] = [words[0], usualBreak];
    source.add(name, () => {
      // The columns before these hold a note.
      checkTyped(head[Number(isNine)], head[Number(isNine)].text.slice(isNine ? 10 : 24));
      for (const row of rows) checkTyped(row, row.text.slice(0, 80));
      return isNine ? nineCoefficients(name, head[1], rows) : sevenCoefficients(name, head, rows, middle, weights);
    });
  }
  return source;
}
