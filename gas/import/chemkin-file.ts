/** A Chemkin mechanism's sections, and its gas. */
import { checkCount } from "../../core/input/limits.js";
import type { Site } from "../../core/input/readers.js";
import { suggestion } from "../../core/input/spelling.js";
import { speciesName } from "../species/species-entry.js";
import type { GasDescription, Species } from "../species/species.js";
import { elementSymbol, geometryMisfit, type Weights } from "./published-species.js";
import { firstOf, type SpeciesSource } from "./species-source.js";
import { firstOnly, numbersIn, wordsOf, type Line } from "./text-file.js";
import { thermoRecords } from "./thermo-records.js";
import { transportRecords } from "./transport-records.js";

/**
 * Chemkin reads only a keyword's first four letters. Here any further letters must also be the keyword's, so that
 * TRANS-C4H8 is a species.
 */
const SPELLINGS = Object.fromEntries(
  ["ELEMENTS", "SPECIES", "THERMODYNAMICS", "TRANSPORT", "REACTIONS"].map((word) => [
    word.slice(0, 4),
    `(?:${Array.from({ length: word.length - 3 }, (_, n) => word.slice(0, word.length - n)).join("|")})`,
  ]),
) as Record<keyof Sections, string>;
const KEYWORD = new RegExp(`^\\s*(${Object.values(SPELLINGS).join("|")}|SITE|BULK|MATERIAL)(?![^\\s/])(.*)`, "i");
const OPENING = new RegExp(
  `^(${SPELLINGS.ELEM}|${SPELLINGS.SPEC}|${SPELLINGS.THER}|${SPELLINGS.REAC})(\\s+[A-Z][\\w\\s/.(),*+-]*)?\\s*(!.*)?$`,
  "i",
);

/** Each section's lines. The first holds what follows its keyword. */
export type Sections = Readonly<Record<"ELEM" | "SPEC" | "THER" | "TRAN" | "REAC", Line[]>>;

/** Whether a line starts with one of Chemkin's keywords, and does not go on as Lua would. */
export const hasSection = (text: string, keyword: keyof Sections): boolean =>
  new RegExp(`^[^\\S\\n]*${SPELLINGS[keyword]}(?![^\\s!])(?!\\s*[=,{(])`, "im").test(text);

export function isChemkin(text: string): boolean {
  const first = /^[^\S\n]*[^!\s].*/m.exec(text)?.[0].trim().slice(0, 200) ?? "";
  return OPENING.test(first) || (hasSection(text, "ELEM") && hasSection(text, "SPEC") && /\bEND\b/i.test(text));
}

export function sectionsOf(lines: readonly Line[]): Sections {
  const sections: Sections = { ELEM: [], SPEC: [], THER: [], TRAN: [], REAC: [] };
  let open: Line[] | undefined;
  let begun = false;
  const warnOfNote = firstOnly();
  for (const { text: whole, site } of lines) {
    const [, keyword, text = whole] = KEYWORD.exec(whole) ?? [];
    if (keyword) {
      const key = keyword.slice(0, 4).toUpperCase();
      if (!(key in sections))
        site.fail(`${keyword} starts a surface mechanism, and Jackdaw has reactions among gases only.`);
      if (key === "REAC" && sections.REAC.length > 0)
        site.fail("this is a second REACTIONS section. Join the two, in the same units.");
      [open, begun] = [sections[key as keyof Sections], true];
    }
    const end = (open === sections.ELEM || open === sections.SPEC ? /(^|\s)END(\s|$)/i : /^\s*END(\s|$)/i).exec(text);
    const kept = text.slice(0, end?.index);
    // Notes outside the sections are common, and get one warning. A line with = may be a reaction, so each is warned
    // of.
    if (!open && !end && begun) {
      const cause = "this line is outside every section, and has no effect.";
      if (text.includes("=")) site.warn(cause);
      else warnOfNote(site, cause);
    }
    if ((keyword && open?.length === 0) || kept.trim() !== "") open?.push({ text: kept, site });
    if (end) open = undefined;
  }
  return sections;
}

/** The weights that follow some elements, as in `D /2.014/`. */
export function weightsIn({ ELEM }: Sections): Weights {
  return new Map(
    ELEM.flatMap(({ text, site }) =>
      [...text.matchAll(/\b(\w+)\s*\/([^/]*)\//g)].map(
        ([, name, weight]) =>
          [elementSymbol(name), numbersIn([weight], [1], `the weight of ${name}`, site)[0]] as const,
      ),
    ),
  );
}

/** Data in files of their own. The mechanism's come first, as in Chemkin. */
export interface Databases {
  readonly thermo?: SpeciesSource<Species>;
  readonly transport?: SpeciesSource<Partial<Species>>;
}

export function chemkinGas(sections: Sections, { thermo, transport }: Databases, whole: Site): GasDescription {
  whole.guard(() =>
    checkCount("this gas", new Set(sections.SPEC.flatMap(({ text }) => wordsOf(text))).size, "species"),
  );
  const thermos = [
    thermoRecords(
      sections.THER.filter(({ text }) => !/^(ALL|NASA9)?$/i.test(text.trim())),
      weightsIn(sections),
    ),
    ...(thermo ? [thermo] : []),
  ];
  const transports = [transportRecords(sections.TRAN.slice(1)), ...(transport ? [transport] : [])];
  const species = new Map<string, Species>();
  const declared = new Set(sections.ELEM.flatMap(({ text }) => text.split(/[\s/]+/).map(elementSymbol)));
  const [warnOfRepeat, warnOfElement, warnOfGeometry] = [firstOnly(), firstOnly(), firstOnly()];
  for (const { text, site } of sections.SPEC) {
    for (const name of wordsOf(text)) {
      if (species.has(name)) {
        warnOfRepeat(site, `species '${name}' is declared twice. Check that another was not meant.`);
        continue;
      }
      const known = firstOf(thermos, speciesName.read(name, site.about("each word under SPECIES")));
      const advice = (): string =>
        thermo
          ? suggestion(name, thermo.names, " Add its record to the thermo file, or remove the species.")
          : " Name the file that has it, as thermo='…' or --thermo.";
      if (!known) return site.fail(`there is no thermodynamic record of '${name}'.${advice()}`);
      const undeclared = Object.keys(known.elements).find((symbol) => !declared.has(symbol));
      if (undeclared && sections.ELEM.length > 0)
        warnOfElement(
          site,
          `species '${name}' has the element ${undeclared}, which is not under ELEMENTS. Check its record.`,
        );
      const molecule = firstOf(transports, name);
      if (!molecule && transports.some(({ names }) => names.length > 0))
        site.warn(`there is no transport record of '${name}', so it has the built-in data or an estimate.`);
      species.set(name, { ...known, ...molecule });
      const misfit = molecule && geometryMisfit({ ...known, ...molecule });
      if (misfit) warnOfGeometry(site, misfit);
    }
  }
  if (species.size === 0)
    whole.fail(
      "this Chemkin file has no SPECIES. Give the mechanism itself, with its thermo file beside it as thermo='…' or --thermo.",
    );
  return { model: "ThermallyPerfectGas", species: [...species.values()] };
}
