/** The reactions of a phase in Cantera's YAML format. */
import type { GasModel } from "../../gas/gas-model.js";
import { activationTemperature, measured, quantity } from "../../gas/import/units.js";
import { isSwitchedOn, namesSections, type Mapping, type YamlFile } from "../../gas/import/yaml-file.js";
import { boolean, choice, dictionaryOf, listOf, nonNegative, number, optional, text } from "../../gas/input/readers.js";
import { record } from "../../gas/input/record.js";
import { equationFor } from "../input/reaction-entry.js";
import type { Arrhenius } from "../rate-laws.js";
import { troeOf, withArrow, type PublishedReaction } from "./published-reactions.js";

const type = choice(
  ["elementary", "three-body", "falloff", "chemically-activated", "pressure-dependent-Arrhenius", "Chebyshev"],
  {
    aliases: {
      Arrhenius: "elementary",
      "three-body-Arrhenius": "three-body",
      Lindemann: "falloff",
      Troe: "falloff",
      SRI: "falloff",
    },
    lacking: [
      "Blowers-Masel",
      "three-body-Blowers-Masel",
      "linear-Burke",
      "Tsang",
      "custom-rate-function",
      "extensible",
    ],
    refused: {
      "more than one temperature": ["two-temperature-plasma", "electron-collision-plasma"],
      "surface chemistry": [
        "interface-Arrhenius",
        "sticking-Arrhenius",
        "interface-Blowers-Masel",
        "sticking-Blowers-Masel",
      ],
    },
  },
);
type Type = ReturnType<typeof type.read>;

const LIMITS = ["low-P-rate-constant", "high-P-rate-constant", "Troe", "SRI"];
const RATE_KEYS: Record<Type, string[]> = {
  ...{
    elementary: ["rate-constant"],
    "three-body": ["rate-constant"],
    falloff: LIMITS,
    "chemically-activated": LIMITS,
  },
  ...{ "pressure-dependent-Arrhenius": ["rate-constants"], Chebyshev: ["temperature-range", "pressure-range", "data"] },
};

const COMMON = {
  equation: text,
  duplicate: optional(boolean, false),
  efficiencies: optional(dictionaryOf(nonNegative)),
  "default-efficiency": optional(nonNegative),
  orders: optional(dictionaryOf(number)),
};
/** Cantera wants leave for these things, and we do not. */
const PERMISSIONS = ["negative-A", "negative-orders", "nonreactant-orders"];
const troe = record({ A: number, T3: number, T1: number, T2: optional(number) });
const sri = record({ A: number, B: number, C: number, D: optional(number), E: optional(number) });

/** A is left in the file's units, since its own depend on the reaction's order. */
function arrheniusIn(rate: Mapping): Arrhenius {
  const { table, site } = rate;
  const [A, E] = [measured(table.A ?? table[1], site.at("A")), measured(table.Ea ?? table[3], site.at("Ea"))];
  const [, length, time, amount] = A.unit?.powers ?? [];
  const scale = A.unit ? A.unit.size / rate.unit(`length^${length}*time^${time}*quantity^${amount}`).size : 1;
  const n = number.read(table.b ?? table[2], site.at("b"));
  return { A: A.value * scale, n, C: activationTemperature(E.value, E.unit ?? rate.unit("activation"), site.at("Ea")) };
}

function lawOf(kind: Type, entry: Mapping): object {
  const { table, site } = entry;
  if (kind === "elementary" || kind === "three-body")
    return { 1: "Arrhenius", ...arrheniusIn(entry.at("rate-constant")) };
  if (kind === "pressure-dependent-Arrhenius") {
    const rates = entry
      .list("rate-constants")
      .map((rate) => ({ p: quantity(rate.table.P, rate.unit("pressure"), rate.site.at("P")), ...arrheniusIn(rate) }));
    return { 1: "PLOG", rates };
  }
  if (kind === "Chebyshev") {
    const range = (key: string, formula: string): number[] =>
      Object.values(entry.at(key).table).map((end) => quantity(end, entry.unit(formula), site.at(key)));
    const coefficients = listOf(listOf(number)).read(table.data, site.at("data"));
    return { 1: "Chebyshev", T: range("temperature-range", "K"), p: range("pressure-range", "pressure"), coefficients };
  }
  const [Troe, SRI] = [optional(troe).read(table.Troe, site.at("Troe")), optional(sri).read(table.SRI, site.at("SRI"))];
  return {
    1: kind === "falloff" ? "pressure dependent" : "chemically activated",
    k0: arrheniusIn(entry.at("low-P-rate-constant")),
    kInf: arrheniusIn(entry.at("high-P-rate-constant")),
    Troe: Troe && troeOf([Troe.A, Troe.T3, Troe.T1, Troe.T2]),
    SRI: SRI && { a: SRI.A, b: SRI.B, c: SRI.C, d: SRI.D, e: SRI.E },
  };
}

/** @param skips Whether to leave out reactions, and colliders, that the gas lacks a species for. */
function reactionIn(
  entry: Mapping,
  gas: GasModel,
  skips: { reactions: boolean; colliders: boolean },
): PublishedReaction[] {
  const { site } = entry;
  const written = withArrow(text.read(entry.table.equation, site.at("equation")));
  const { reactants, products, collider, partner } = equationFor(written, gas, site);
  const has = (name: string): boolean => gas.species.find(name) !== undefined;
  if (skips.reactions && ![...reactants.keys(), ...products.keys(), ...(partner ? [partner] : [])].every(has))
    return [];
  const kind = optional(type, "elementary").read(entry.table.type, site.at("type"));
  const foreign = {
    inert: ["type", "note", "id", "units", ...PERMISSIONS, ...RATE_KEYS[kind]],
    refused: { Tsang: { feature: "Tsang's fall-off" } },
  };
  const {
    duplicate,
    orders,
    efficiencies = {},
    "default-efficiency": usual,
  } = record(COMMON, foreign).read(entry.table, site);
  const others =
    usual === undefined
      ? []
      : gas.speciesNames.filter((name) => !Object.hasOwn(efficiencies, name)).map((name) => [name, usual] as const);
  const listed = [...others, ...Object.entries(efficiencies).filter(([name]) => has(name) || !skips.colliders)];
  // A collider that is written out is counted by mass action, and its efficiency only marks it as one.
  const isWrittenOut = partner !== undefined || (kind === "three-body" && !collider);
  const table = {
    1: written,
    fr: lawOf(kind, entry),
    orders,
    efficiencies: listed.length > 0 && !isWrittenOut ? Object.fromEntries(listed) : undefined,
  };
  const units = { volume: 1e6 * entry.unit("length^3/quantity").size, time: entry.unit("time").size };
  return [{ table, units, isDuplicate: duplicate, site }];
}

const rule = choice(["all", "declared-species", "none"]);

/** @param phase Without one, the file's `reactions` are all taken. */
export function yamlReactions(file: YamlFile, phase: Mapping | undefined, gas: GasModel): PublishedReaction[] {
  const { table, site: place } = phase ?? file.root;
  const [chosen, site] = [
    phase ? (table.reactions ?? (table.kinetics ? "all" : "none")) : "all",
    place.at("reactions"),
  ];
  const named = (): unknown[][] =>
    Array.isArray(chosen)
      ? listOf(text)
          .read(chosen, site)
          .map((path) => [path, "all"])
      : [["reactions", chosen]];
  const parts = namesSections(chosen) ? chosen.flatMap((item) => Object.entries(item)) : named();
  return parts.flatMap(([path, given]) => {
    const which = rule.read(given, site);
    const skips = {
      reactions: which === "declared-species",
      colliders: isSwitchedOn(phase ?? file.root, "skip-undeclared-third-bodies"),
    };
    return which === "none" ? [] : file.section(String(path), site).flatMap((entry) => reactionIn(entry, gas, skips));
  });
}
