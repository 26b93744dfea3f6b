/** A Chemkin mechanism's sections, and its gas. */
import { checkCount } from "../input/limits.js";
import type { Site } from "../input/readers.js";
import { suggestion } from "../input/spelling.js";
import { speciesName } from "../species/species-entry.js";
import type { GasDescription, Species } from "../species/species.js";
import { elementSymbol, type Weights } from "./published-species.js";
import { firstOf, type SpeciesSource } from "./species-source.js";
import { numbersIn, wordsOf, type Line } from "./text-file.js";
import { thermoRecords } from "./thermo-records.js";
import { transportRecords } from "./transport-records.js";

const KEYWORD =
  /^\s*(ELEM(?:ENTS?)?|SPEC(?:IES)?|THER(?:MO)?|TRAN(?:S|SPORT)?|REAC(?:TIONS?)?|SITE|BULK|MATERIAL)(?![^\s/])(.*)/i;

/** Each section's lines. The first holds what follows its keyword. */
export type Sections = Readonly<Record<"ELEM" | "SPEC" | "THER" | "TRAN" | "REAC", Line[]>>;

/** Whether a line starts with one of Chemkin's keywords, and does not go on as Lua would. */
export const hasSection = (text: string, keyword: string): boolean =>
  new RegExp(`^[^\\S\\n]*${keyword}(?![^\\s!])(?!\\s*[=,{(])`, "im").test(text);

export function isChemkin(text: string): boolean {
  const first = /^[^\S\n]*[^!\s].*/m.exec(text)?.[0].trim().slice(0, 200) ?? "";
  const opens = /^\s*(ELEM(ENTS?)?|SPEC(IES)?|THER(MO)?|REAC(TIONS)?)(\s+[A-Z][\w\s/.(),*+-]*)?\s*(!.*)?$/i.test(first);
  return opens || (hasSection(text, "ELEM(ENTS?)?") && hasSection(text, "SPEC(IES)?") && /\bEND\b/i.test(text));
}

export function sectionsOf(lines: readonly Line[]): Sections {
  const sections: Sections = { ELEM: [], SPEC: [], THER: [], TRAN: [], REAC: [] };
  let open: Line[] | undefined;
  let begun = false;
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
    // Notes before the first section and after the reactions are common, but a reaction there has been lost.
    if (!open && !end && begun && (text.includes("=") || sections.REAC.length === 0))
      site.warn("this line is outside every section, and has no effect.");
    if ((keyword && open?.length === 0) || kept.trim() !== "") open?.push({ text: kept, site });
    if (end) open = undefined;
  }
  return sections;
}

/** Elements are known without being declared, so only the weights that follow some, as in `D /2.014/`, matter. */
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
  for (const { text, site } of sections.SPEC) {
    for (const name of wordsOf(text)) {
      if (species.has(name)) continue;
      const known = firstOf(thermos, speciesName.read(name, site.about("each word under SPECIES")));
      const advice = (): string =>
        thermo
          ? suggestion(name, thermo.names, " Add its record to the thermo file, or remove the species.")
          : " Name the file that has it, as thermo='…' or --thermo.";
      if (!known) return site.fail(`there is no thermodynamic record of '${name}'.${advice()}`);
      const molecule = firstOf(transports, name);
      if (!molecule && transports.some(({ names }) => names.length > 0))
        site.warn(`there is no transport record of '${name}', so it has the built-in data or an estimate.`);
      species.set(name, { ...known, ...molecule });
    }
  }
  if (species.size === 0)
    whole.fail(
      "this Chemkin file has no SPECIES. Give the mechanism itself, with its thermo file beside it as thermo='…' or --thermo.",
    );
  return { model: "ThermallyPerfectGas", species: [...species.values()] };
}
