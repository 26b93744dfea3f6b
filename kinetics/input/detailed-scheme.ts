/** The detailed chemistry files that Eilmer's `prep-chem` writes, whose rates are in SI units and species are numbered. */
import {
  anyTable,
  boolean,
  choice,
  dictionaryOf,
  listOf,
  nonNegative,
  number,
  optional,
  text,
  type Site,
} from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { sum } from "../../core/numerics/sums.js";
import type { ReactionScheme } from "./reaction-scheme.js";

type Table = Record<string, unknown>;

const numbers = listOf(nonNegative, 1);
const detailed = record(
  {
    equation: optional(text, ""),
    type: choice(["elementary", "anonymous_collider"]),
    ...{ frc: anyTable, brc: anyTable, reacIdx: numbers, reacCoeffs: numbers, prodIdx: numbers, prodCoeffs: numbers },
    efficiencies: optional(dictionaryOf(nonNegative)),
    anonymousCollider: optional(boolean),
  },
  { inert: ["ec", "label"] },
);

const model = choice(["Arrhenius", "Troe", "Lindemann-Hinshelwood", "fromEqConst"], {
  lacking: ["Park", "Marrone-Treanor", "Modified-Marrone-Treanor", "Yungster-Rabinowitz"],
});
const coefficients = record(
  { A: number, n: number, C: number },
  { inert: ["model"], refused: { rctIndex: { feature: "more than one temperature", harmless: -1 } } },
);

/** The law as a reaction file gives it, in mol, cm³ and s. `order` is the reaction's order. */
function shortLaw(table: Table, order: number, site: Site): Table | undefined {
  const inCentimetres = (given: unknown, molecules: number, at: Site): Table => {
    const { A, n, C } = coefficients.read(given, at);
    return { A: A * 1e6 ** (molecules - 1), n, C };
  };
  const kind = model.read(table.model, site.at("model"));
  if (kind === "fromEqConst") return undefined;
  if (kind === "Arrhenius") return { 1: kind, ...inCentimetres(table, order, site) };
  const { F_cent, a, T1, T2, T3 } = table;
  return {
    1: "pressure dependent",
    kInf: inCentimetres(table.kInf, order, site.at("kInf")),
    k0: inCentimetres(table.k0, order + 1, site.at("k0")),
    Troe: kind === "Troe" ? (F_cent === undefined ? { a, T1, T2, T3 } : { F_cent }) : undefined,
  };
}

function shortReaction(table: unknown, species: readonly string[], site: Site): Table {
  const given = detailed.read(table, site);
  const thirdBody = given.type === "anonymous_collider";
  const law = (key: "frc" | "brc", counts: number[]): Table | undefined =>
    shortLaw(given[key], sum(counts) + Number(thirdBody), site.at(key));
  const [fr, br] = [law("frc", given.reacCoeffs), law("brc", given.prodCoeffs)];
  const fallsOff = [fr, br].some((one) => one?.[1] === "pressure dependent");
  if (fallsOff && thirdBody)
    site.fail(
      "this reaction has both a third body and a pressure-dependent rate. Give the reaction file that it came from, with (+ M).",
    );
  const nameOf = (index: number | string): string =>
    species.at(Number(index)) ?? site.fail(`there is no species number ${index}.`);
  const side = (indices: number[], counts: number[]): string =>
    indices.map((index, n) => `${counts[n]} ${nameOf(index)}`).join(" + ") +
    (fallsOff ? " (+ M)" : thirdBody ? " + M" : "");
  const arrow = /(?<!<)=>/.test(given.equation) ? " => " : " <=> ";
  // Here, unlike in a reaction file, a species that is left out does not collide.
  const listed =
    given.efficiencies && Object.entries(given.efficiencies).map(([index, value]) => [nameOf(index), value]);
  const efficiencies =
    listed && (fallsOff || thirdBody)
      ? (Object.fromEntries([...species.map((name) => [name, 0]), ...listed]) as Table)
      : undefined;
  return {
    1: side(given.reacIdx, given.reacCoeffs) + arrow + side(given.prodIdx, given.prodCoeffs),
    fr,
    br,
    efficiencies,
  };
}

/** Declares the reactions of a detailed file, given its variables. Without a list of species, the numbers are the gas's. */
export function declareDetailed(
  scheme: ReactionScheme,
  { species, config, reaction }: Table,
  gasSpecies: readonly string[],
  site: Site,
): void {
  const names =
    species === undefined ? gasSpecies : Object.values(dictionaryOf(text).read(species, site.at("species")));
  scheme.configure(config ?? {}, site.at("config"));
  Object.entries(anyTable.read(reaction, site.at("reaction"))).forEach(([n, table]) => {
    const here = site.at(`reaction[${n}]`);
    scheme.declare(shortReaction(table, names, here), here);
  });
}
