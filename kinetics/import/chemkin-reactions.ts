/** The REACTIONS section of a Chemkin mechanism. */
import { AVOGADRO, P_atm } from "../../gas/constants.js";
import type { GasModel } from "../../gas/gas-model.js";
import { checkTyped, fortranNumber, numbersIn, wordsOf, type Line } from "../../gas/import/text-file.js";
import { activationTemperature, unitOf } from "../../gas/import/units.js";
import { checkCount } from "../../core/input/limits.js";
import type { Site } from "../../core/input/readers.js";
import { suggestion } from "../../core/input/spelling.js";
import type { Arrhenius } from "../rate-laws.js";
import { troeOf, withArrow, type PublishedReaction } from "./published-reactions.js";

/** The activation temperature of one unit of energy, and the cm³/mol in one unit of volume per amount. */
interface Units {
  readonly kelvins: number;
  readonly volume: number;
}

/** Chemkin goes by the first letters of each keyword. */
const ENERGIES = { CAL: "cal/mol", KCAL: "kcal/mol", JOUL: "J/mol", KJOU: "kJ/mol", KELV: "K", EVOL: "eV" };

function unitsFrom(words: readonly string[], usual: Units, site: Site): Units {
  return words.reduce((units, word) => {
    if (/^MOL/i.test(word)) return { ...units, volume: /^MOLEC/i.test(word) ? AVOGADRO : 1 };
    const energy = Object.entries(ENERGIES).find(([start]) => word.toUpperCase().startsWith(start))?.[1];
    if (!energy)
      return site.fail(
        `the unit '${word}' is not known. Use CAL/MOLE, KCAL/MOLE, JOULES/MOLE, KJOULES/MOLE, KELVINS, EVOLTS, MOLES or MOLECULES.`,
      );
    return { ...units, kelvins: activationTemperature(1, unitOf(energy, site), site) };
  }, usual);
}

const KEYWORDS = [
  "DUPLICATE",
  "REV",
  "LOW",
  "HIGH",
  "TROE",
  "SRI",
  "PLOG",
  "CHEB",
  "TCHEB",
  "PCHEB",
  "FORD",
  "RORD",
  "UNITS",
];
const LACKING: Readonly<Record<string, string>> = {
  ...{
    LT: "Landau–Teller rates",
    RLT: "Landau–Teller rates",
    JAN: "Janev's fits",
    FIT1: "power-series fits",
    HV: "radiation",
  },
  ...{
    TDEP: "more than one temperature",
    EXCI: "electron collisions",
    MOME: "electron collisions",
    XSMI: "collision cross-sections",
  },
  ...{ USRPROG: "rates from a program", LOWMX: "mixture rules for fall-off", LOWSP: "mixture rules for fall-off" },
  ...{
    TROEMX: "mixture rules for fall-off",
    TROESP: "mixture rules for fall-off",
    STICK: "surface chemistry",
    COV: "surface chemistry",
  },
};

/** A keyword or species, and the words between the slashes after it. */
interface Item {
  readonly name: string;
  readonly words: readonly string[];
  readonly site: Site;
}

/** Chemkin knows these by their first letters. */
const keywordOf = (name: string): string =>
  /^DUP(L[A-Z]*)?$/i.test(name) ? "DUPLICATE" : /^UNIT$/i.test(name) ? "UNITS" : name.toUpperCase();

/** A line's last item may lack its closing slash, and a unit may hold a slash of its own. */
function itemsIn({ text, site }: Line): Item[] {
  const plain = text.replace(/\b(UNITS?\s*\/[^/]*?\b(?:K?CAL|K?JOU[A-Z]*))\/MOLE?\b/gi, "$1");
  const item = /([^\s/]+)\s*(?:\/([^/]*)(?:\/|$))?/g;
  if (plain.replace(item, "").includes("/"))
    site.fail("this line has a slash without its partner. Write each item as KEYWORD / values /.");
  return [...plain.matchAll(item)].map(([, name, values = ""]) => ({
    name,
    words: wordsOf(values.replace(/,(?=\s|$)|(?<=\d),(?=[-+.\d]\S*\.)/g, " ")),
    site,
  }));
}

function bySpecies(given: readonly { name: string; value: number; site: Site }[]): Record<string, number> | undefined {
  const values = Object.fromEntries(given.map(({ name, value }) => [name, value]));
  const lost = given.find(({ name, value }) => values[name] !== value);
  lost?.site.warn(`this reaction gives ${lost.name} two values, and the last one counts. Keep one.`);
  return given.length > 0 ? values : undefined;
}

/** The auxiliary items of one reaction. */
class Auxiliary {
  constructor(readonly items: readonly Item[]) {}

  all(keyword: string): Item[] {
    return this.items.filter(({ name }) => keywordOf(name) === keyword);
  }

  /** The numbers of a keyword that may be given once. */
  numbers(keyword: string, ...counts: number[]): number[] | undefined {
    const [item, again] = this.all(keyword);
    again?.site.fail(`this reaction has ${keyword} twice. Keep one.`);
    return item && numbersIn(item.words, counts, keyword, item.site);
  }

  orders(keyword: string): Record<string, number> | undefined {
    return bySpecies(
      this.all(keyword).map(({ words: [name, ...rest], site }) => ({
        name,
        value: numbersIn(rest, [1], `${keyword}, after its species,`, site)[0],
        site,
      })),
    );
  }

  efficiencies(gas: GasModel): Record<string, number> | undefined {
    const pairs = this.items
      .filter(({ name }) => !KEYWORDS.includes(keywordOf(name)))
      .map(({ name, words, site }) => {
        const lack = gas.species.find(name) === undefined && LACKING[name.toUpperCase()];
        if (lack)
          site.fail(
            `the keyword ${name} is not supported: Jackdaw lacks ${lack}. Give this reaction another form of rate.`,
          );
        if (words.length === 0 && gas.species.find(name) !== undefined)
          site.fail(
            `'${name}' has no efficiency after it. Write ${name}/value/, or give this line an = sign if it is a reaction.`,
          );
        if (words.length !== 1 || gas.species.find(name) === undefined)
          site.fail(
            `'${name}' is neither a keyword nor a species with one efficiency.${suggestion(name, [...KEYWORDS, ...gas.speciesNames], " Check it.")}`,
          );
        return { name, value: numbersIn(words, [1], `the efficiency of ${name}`, site)[0], site };
      });
    return bySpecies(pairs);
  }
}

function chebyshevLaw(aux: Auxiliary, site: Site): object {
  const [rows, columns, ...values] = aux
    .all("CHEB")
    .flatMap((item) => numbersIn(item.words, undefined, "CHEB", item.site));
  if (!(Number.isInteger(rows) && Number.isInteger(columns) && rows > 0 && values.length === rows * columns))
    site.fail(
      `CHEB must give two counts, and then that many coefficients. This has ${rows} by ${columns}, and ${values.length}.`,
    );
  for (const [keyword, usual] of [
    ["TCHEB", "300 to 2500 K"],
    ["PCHEB", "0.001 to 100 atm"],
  ])
    if (aux.all(keyword).length === 0)
      site.warn(`this CHEB has no ${keyword}, so it has Chemkin's range of ${usual}. Give the range of its fit.`);
  return {
    1: "Chebyshev",
    T: aux.numbers("TCHEB", 2) ?? [300, 2500],
    p: (aux.numbers("PCHEB", 2) ?? [0.001, 100]).map((p) => p * P_atm),
    coefficients: Array.from({ length: rows }, (_, n) => values.slice(n * columns, (n + 1) * columns)),
  };
}

function forwardLaw(main: Arrhenius, aux: Auxiliary, rateOf: (values: number[]) => Arrhenius, site: Site): object {
  const [form, other] = ["LOW", "HIGH", "PLOG", "CHEB"].filter((keyword) => aux.all(keyword).length > 0);
  if (other) site.fail(`this reaction has both ${form} and ${other}. Keep one.`);
  for (const [keyword, ...forms] of [
    ["TROE", "LOW", "HIGH"],
    ["SRI", "LOW", "HIGH"],
    ["TCHEB", "CHEB"],
    ["PCHEB", "CHEB"],
  ])
    if (!forms.includes(form))
      aux.all(keyword)[0]?.site.fail(`${keyword} needs ${forms.join(" or ")} with it. Add that.`);
  if (form === undefined) return { 1: "Arrhenius", ...main };
  if (form === "CHEB") return chebyshevLaw(aux, site);
  if (form === "PLOG") {
    const rows = aux.all(form).map((item) => numbersIn(item.words, [4], form, item.site));
    return { 1: "PLOG", rates: rows.map(([p, ...rate]) => ({ p: p * P_atm, ...rateOf(rate) })) };
  }
  const [limit, troe, sri] = [rateOf(aux.numbers(form, 3) ?? []), aux.numbers("TROE", 3, 4), aux.numbers("SRI", 3, 5)];
  const broadening = {
    Troe: troe && troeOf(troe),
    SRI: sri && Object.fromEntries(sri.map((value, n) => ["abcde"[n], value])),
  };
  return form === "LOW"
    ? { 1: "pressure dependent", kInf: main, k0: limit, ...broadening }
    : { 1: "chemically activated", k0: main, kInf: limit, ...broadening };
}

function reactionOf({ text, site: line }: Line, aux: Auxiliary, usual: Units, gas: GasModel): PublishedReaction {
  const site = line.about("the reaction");
  // Fortran reads `1.0E 13` as one number.
  const words = wordsOf(text.replace(/(?<=\s[-+]?[\d.]+[ED]) (?=\d\d?(\s|$))/gi, "+"));
  const numerals = words.slice(-3).map((word) => word.replace(/,$/, ""));
  if (words.length < 4 || numerals.map(fortranNumber).some(Number.isNaN))
    site.fail("a reaction needs its equation and then three numbers, A, n and E. Correct this one.");
  const values = numbersIn(numerals, [3], "this reaction", site);
  const units = aux.all("UNITS").reduce((given, item) => unitsFrom(item.words, given, item.site), usual);
  const rateOf = ([A, n, E]: number[]): Arrhenius => ({ A, n, C: E * units.kelvins });
  const [equation, reverse] = [withArrow(words.slice(0, -3).join(" "), gas, site), aux.numbers("REV", 3)];
  if (/(^|\+|>)\s*HV\s*(\+|<|=|$)/i.test(equation))
    site.fail("HV is not supported: Jackdaw lacks radiation. Remove this reaction.");
  const fr = forwardLaw(rateOf(values), aux, rateOf, site);
  if (reverse?.[0] && "kInf" in fr)
    site.fail("REV is not supported with a fall-off rate. Write the reverse reaction on its own.");
  const table = {
    1: reverse?.[0] === 0 ? equation.replace("<=>", "=>") : equation,
    fr,
    br: reverse?.[0] ? { 1: "Arrhenius", ...rateOf(reverse) } : undefined,
    efficiencies: aux.efficiencies(gas),
    orders: aux.orders("FORD"),
    reverseOrders: aux.orders("RORD"),
  };
  return {
    table,
    units: { volume: units.volume, time: 1 },
    isDuplicate: aux.all("DUPLICATE").length > 0,
    site,
  };
}

/** An efficiency may hold an equals sign too, in the name before its slash. */
const isReaction = ({ text }: Line): boolean => text.includes("=") && !text.includes("/");

/** The section's first line holds what follows the word REACTIONS. */
export function chemkinReactions([heading, ...lines]: readonly Line[], gas: GasModel): PublishedReaction[] {
  if (!heading) return [];
  heading.site.guard(() => checkCount("this section", lines.filter(isReaction).length, "reactions"));
  const usual = unitsFrom(["CAL/MOLE", ...wordsOf(heading.text)], { kelvins: 1, volume: 1 }, heading.site);
  const groups: { line: Line; items: Item[] }[] = [];
  let begun: Line | undefined;
  for (const next of lines) {
    const line = begun ? { text: begun.text.slice(0, -1) + next.text, site: begun.site } : next;
    begun = line.text.endsWith("&") ? line : undefined;
    line.site.guard(() => checkCount("this line", line.text.length, "characters"));
    checkTyped(next);
    if (begun) continue;
    if (isReaction(line)) groups.push({ line, items: [] });
    else
      (
        groups.at(-1) ??
        line.site.fail("this line is not a reaction, and has none before it. Check that it has an = sign.")
      ).items.push(...itemsIn(line));
  }
  begun?.site.fail("this line ends in &, but nothing follows it. Complete it.");
  return groups.map(({ line, items }) => reactionOf(line, new Auxiliary(items), usual, gas));
}
