/** NASA's polynomials as text: Chemkin's records of seven coefficients, and CEA's of nine (NASA TP-2002-211556, Appendix A). */
import { P_atm, P_bar } from "../constants.js";
import { DASHES } from "../../core/input/pasted.js";
import type { CeaThermo, Species } from "../species/species.js";
import {
  elementSymbol,
  fitOf,
  formulaOf,
  publishedSpecies,
  stepIn,
  weightOf,
  type Atoms,
  type Weights,
} from "./published-species.js";
import { SpeciesSource } from "./species-source.js";
import { checkTyped, firstOnly, fortranNumber, wordsOf, type Line } from "./text-file.js";

/** Fields can touch, so an exponent has three digits only if no other field could start with the third. */
const FIELD = /[-+]?(?:\d+\.\d*|\.\d+)(?:[ED](?:[-+]| (?=\d\d(?!\.)))?(?:\d{3}(?![.\d])|\d\d?)|[-+]\d{3}(?![.\d]))?/gi;

/** A pasted minus sign counts here, so that it is refused at its own line. */
const NUMBERS = new RegExp(`^[-+.\\dED\\s${DASHES}]*$`, "i");

const isNumbers = (line: Line | undefined): boolean =>
  line !== undefined && NUMBERS.test(line.text.slice(0, 80)) && /\.\d/.test(line.text);

/** What all the records of one file share. */
interface Database {
  readonly weights: Weights;
  readonly warnOfLayout: ReturnType<typeof firstOnly>;
  readonly warnOfFit: ReturnType<typeof firstOnly>;
}

/**
 * The numbers in these columns of a line, which are `width` wide. If they are misaligned, they are split at spaces and
 * signs.
 */
function coefficientsIn(
  { text, site }: Line,
  columns: readonly number[],
  width: number,
  name: string,
  file: Database,
): number[] {
  const fixed = columns.map((n) => fortranNumber(text.slice(width * n, width * (n + 1))));
  const loose = (text.slice(0, 85).match(FIELD) ?? []).map(fortranNumber);
  // CEA leaves a column blank, or fills it with a zero.
  const found = loose.length > columns.length ? columns.map((n) => loose[n]) : loose;
  const isLoose = found.length === columns.length && /^\s*\d?\s*$/.test(text.replace(FIELD, " "));
  if (fixed.every(Number.isFinite) && (!isLoose || fixed.every((value, n) => value === found[n]))) return fixed;
  if (!isLoose || !found.every(Number.isFinite))
    site.fail(`this line of ${name}'s record needs ${columns.length} whole coefficients. Correct it.`);
  file.warnOfLayout(
    site,
    `the coefficients of ${name} are out of their columns, and are read by their spaces. Check them.`,
  );
  return found;
}

const FIVE = [0, 1, 2, 3, 4];

function atomsIn(text: string, width: number): Atoms {
  const fields = text.match(new RegExp(`.{3,${width}}`, "g")) ?? [];
  return fields
    .map((field) => [field.slice(0, 2).trim(), fortranNumber(field.slice(2))] as const)
    .filter(([symbol, count]) => /^[A-Z]+$/i.test(symbol) && count);
}

/** Elements may follow column 80. Anything beyond this column is not read. */
const WIDEST_HEADING = 200;

interface Heading {
  readonly atoms: Atoms;
  readonly phase: string;
  readonly temperatures: readonly number[];
}

/** A heading whose columns are misaligned. Its elements are read backwards from the phase, up to the date. */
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
  // Many files leave the phase of a gas blank.
  const isBlank = /^.{24}[A-Z].{19}[ 0]\s*\d[\d.]*\s+\d/i.test(text) && !/\d\s+[GLS]\s*$/i.test(text.slice(24, 44));
  if (!isBlank && !/^[GLSC]$/i.test(text.charAt(44))) return looseHeading(text, weights);
  const words = wordsOf(text.slice(45, 75).replace(/[A-Z].*/i, "")).map(fortranNumber);
  const temperatures = words.every((T) => T > 0)
    ? words
    : [45, 55, 65].map((start) => fortranNumber(text.slice(start, start + (start < 65 ? 10 : 8))));
  return {
    atoms: [...atomsIn(text.slice(24, 44), 5), ...atomsIn(text.slice(73, 78), 5), ...atomsIn(text.slice(80), 10)],
    phase: isBlank ? "G" : text[44],
    temperatures,
  };
}

/** `extra` are the lines of elements that follow an ampersand. */
function sevenCoefficients(
  name: string,
  [first, ...extra]: Line[],
  rows: Line[],
  usualBreak: number,
  file: Database,
): Species {
  const [{ site }, { weights }] = [first, file];
  const heading = headingOf(first.text.slice(0, WIDEST_HEADING), weights);
  if (!heading)
    return site.fail(
      `the record of ${name} needs its elements in columns 25 to 44, its phase in 45, and then its temperatures.`,
    );
  if (rows.length < 3)
    site.fail(`the record of ${name} needs three lines of coefficients, and has ${rows.length} that can be read.`);
  if (rows.length > 3 && /E/i.test(rows[3].text))
    file.warnOfLayout(
      rows[3].site,
      `this line has no effect: the record of ${name} already has three lines of coefficients.`,
    );
  const listed = extra.flatMap(({ text }) =>
    [...text.slice(0, WIDEST_HEADING).matchAll(/([A-Z]+)\s+(-?[\d.]+)/gi)].map(
      ([, symbol, count]) => [symbol, Number(count)] as const,
    ),
  );
  const values = [FIVE, FIVE, FIVE.slice(0, 4)].flatMap((columns, n) =>
    coefficientsIn(rows[n], columns, 15, name, file),
  );
  if (![first, ...rows.slice(0, 3)].every(({ text }, n) => text.charAt(79) === String(n + 1)))
    file.warnOfLayout(site, `the lines of ${name}'s record are not numbered 1 to 4 in column 80. Check its columns.`);
  const formula = formulaOf(name, listed.length > 0 ? listed : heading.atoms, weights, site);
  const [low, high, given] = heading.temperatures;
  // Burcat's records have the molar mass where others have the middle temperature.
  const isMiddle = given > 10 && !(given < low && Math.abs(given / (1e3 * formula.M) - 1) < 0.01);
  const middle = Math.min(Math.max(isMiddle ? given : usualBreak, low), high);
  const sets = [values.slice(7), values.slice(0, 7)];
  const filled = sets.filter((set) => set.some(Boolean));
  const isSingle = middle === low || middle === high;
  if (isSingle && filled.length === 2 && filled[0].join() !== filled[1].join())
    file.warnOfFit(
      site,
      `${name} has two sets of coefficients but one range, so one set has no effect. Check its temperatures.`,
    );
  return publishedSpecies({
    name,
    ...formula,
    thermo: fitOf(
      name,
      [low, middle, high],
      isSingle && filled.length === 1 ? [filled[0], filled[0]] : sets,
      P_atm,
      site,
    ),
    condensed: heading.phase.toUpperCase() !== "G" || undefined,
  });
}

function nineCoefficients(name: string, { text, site }: Line, rows: Line[], file: Database): Species {
  const count = Number(text.slice(0, 2));
  if (!(count > 0)) site.fail(`${name} has a heat of formation but no fit, so it cannot be a species.`);
  if (rows.length < 3 * count)
    site.fail(`the record of ${name} needs ${3 * count} more lines, and has ${rows.length} that can be read.`);
  const ranges = Array.from({ length: count }, (_, n) => {
    const [heading, first, second] = rows.slice(3 * n);
    if (!/7\s*-2\.0\s+-1\.0\s+0\.0\s+1\.0\s+2\.0\s+3\.0\s+4\.0/.test(heading.text))
      heading.site.fail(`the fit of ${name} must have the usual seven powers of T, from −2 to 4.`);
    const ends = [0, 11].map((start) => fortranNumber(heading.text.slice(start, start + 11)));
    return {
      ends,
      row: [...coefficientsIn(first, FIVE, 16, name, file), ...coefficientsIn(second, [0, 1, 3, 4], 16, name, file)],
    };
  });
  if (ranges.slice(1).some(({ ends }, n) => Math.abs(ends[0] - ranges[n].ends[1]) > 0.01))
    file.warnOfFit(
      site,
      `the ranges of ${name}'s fit do not adjoin, so each starts where the last one ends. Check them.`,
    );
  const atoms = atomsIn(text.slice(10, 50), 8);
  const hasOwnWeight = atoms.some(([symbol]) => file.weights.has(elementSymbol(symbol)));
  const breaks = [ranges[0].ends[0], ...ranges.map(({ ends }) => ends[1])];
  return publishedSpecies({
    name,
    ...formulaOf(name, atoms, file.weights, site, hasOwnWeight ? undefined : 1e-3 * fortranNumber(text.slice(52, 65))),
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
  const file = { weights, warnOfLayout: firstOnly(), warnOfFit: firstOnly() };
  const warnOfStray = firstOnly();
  let usualBreak = 1000;
  for (let n = 0; n < lines.length;) {
    const words = wordsOf(lines[n].text);
    const usual = words.slice(0, 3).map(fortranNumber);
    if (usual.length === 3 && usual[0] > 0 && usual[1] > usual[0] && usual[2] > usual[1] && !/E/i.test(lines[n].text))
      usualBreak = usual[1];
    const isKeyword = /^(THER(MO?)?|END\w*)$/i.test(words[0]);
    const head = [lines[n++]];
    if (isKeyword || isNumbers(head[0]) || /^[-+.\d]*$/.test(words[0])) continue;
    const isNine = !isNumbers(lines[n]) && /^[ \d]\d .{48}\d[ \d.]{13}/.test(lines[n]?.text ?? "");
    while (n < lines.length && (isNine ? head.length < 2 : head[head.length - 1].text.endsWith("&")))
      head.push(lines[n++]);
    const rows: Line[] = [];
    while (isNumbers(lines[n])) rows.push(lines[n++]);
    if (rows.length === 0 && !isNine)
      warnOfStray(head[0].site, "this line has no coefficients after it, and has no effect.");
    const [name, middle] = [words[0], usualBreak];
    const read = (): Species => {
      // The columns before these hold a note.
      checkTyped(head[Number(isNine)], head[Number(isNine)].text.slice(isNine ? 10 : 24));
      for (const row of rows) checkTyped(row, row.text.slice(0, 80));
      const species = isNine
        ? nineCoefficients(name, head[1], rows, file)
        : sevenCoefficients(name, head, rows, middle, file);
      // The ranges of a solid or liquid may be its phases.
      const step = !species.condensed && stepIn(name, species.thermo as CeaThermo);
      if (step) file.warnOfFit(head[0].site, step);
      return species;
    };
    source.add(name, read, head[0].site);
  }
  return source;
}
