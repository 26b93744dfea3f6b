/** The reactions of a phase in Cantera's YAML format. */
import type { GasModel } from "../../gas/gas-model.js";
import { activationTemperature, isLike, measured, quantity } from "../../gas/import/units.js";
import { isSwitchedOn, namesSections, type Mapping, type YamlFile } from "../../gas/import/yaml-file.js";
import {
  boolean,
  choice,
  dictionaryOf,
  isTable,
  listOf,
  nonNegative,
  number,
  optional,
  text,
} from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { sum } from "../../core/numerics/sums.js";
import { equationFor } from "../input/reaction-entry.js";
import type { Arrhenius } from "../rate-laws.js";
import { OVERLAP_RULES, type OverlapRule } from "./duplicates.js";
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
/** These are usually mistakes, so a reaction is warned of unless it has the key that allows one. */
const PERMISSIONS = {
  "negative-A": "a negative A",
  "negative-orders": "a negative order",
  "nonreactant-orders": "an order for a species that is not a reactant",
};

function checkPermission(entry: Mapping, key: keyof typeof PERMISSIONS): void {
  if (!isSwitchedOn(entry, key))
    entry.site.warn(`this reaction has ${PERMISSIONS[key]}. If that is meant, give it ${key}: true.`);
}

const troe = record({ A: number, T3: number, T1: number, T2: optional(number) });
const sri = record({ A: number, B: number, C: nonNegative, D: optional(number), E: optional(number) });

/** A is given in the units of its reaction's `entry`. `order` is the reaction's order. */
function arrheniusIn(rate: Mapping, entry: Mapping, order: number): Arrhenius {
  const { table, site } = rate;
  const unknown = Object.keys(table).find((key) => !["A", "b", "Ea", "P", "units", "1", "2", "3"].includes(key));
  if (unknown) site.at(unknown).warn(`${site.at(unknown).name} has no effect. A rate has A, b and Ea.`);
  const [A, E] = [measured(table.A ?? table[1], site.at("A")), measured(table.Ea ?? table[3], site.at("Ea"))];
  const power = (times: number): number => Number((times * (order - 1)).toFixed(10));
  const formula = `length^${power(3)}/quantity^${power(1)}/time`;
  const unit = A.unit ?? rate.unit(formula);
  if (!isLike(unit, entry.unit(formula))) {
    const wanted = order === 1 ? "1/s" : `cm^${power(3)}/mol${order === 2 ? "" : `^${power(1)}`}/s`;
    site
      .at("A")
      .fail(`${site.at("A").name} has the wrong units for a rate of order ${order}. Use units such as ${wanted}.`);
  }
  return {
    A: A.value * (unit.size / entry.unit(formula).size),
    n: number.read(table.b ?? table[2], site.at("b")),
    C: activationTemperature(E.value, E.unit ?? rate.unit("activation"), site.at("Ea")),
  };
}

/**
 * @param order The sum of the reactants' orders, with the M of `+ M`.
 * @param weight The efficiency of a third body that is written out.
 */
function lawOf(kind: Type, entry: Mapping, order: number, weight: number): object {
  const { table, site } = entry;
  const rateAt = (key: string, molecules: number, factor = 1): Arrhenius => {
    const rate = arrheniusIn(entry.at(key), entry, molecules);
    if (rate.A < 0) checkPermission(entry, "negative-A");
    return { ...rate, A: rate.A * factor };
  };
  if (kind === "elementary" || kind === "three-body")
    return { 1: "Arrhenius", ...rateAt("rate-constant", order, weight) };
  if (kind === "pressure-dependent-Arrhenius") {
    const rates = entry.list("rate-constants").map((rate) => ({
      p: quantity(rate.table.P, rate.unit("pressure"), rate.site.at("P")),
      ...arrheniusIn(rate, entry, order),
    }));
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
    k0: kind === "falloff" ? rateAt("low-P-rate-constant", order + 1, weight) : rateAt("low-P-rate-constant", order),
    kInf:
      kind === "falloff"
        ? rateAt("high-P-rate-constant", order)
        : rateAt("high-P-rate-constant", order - 1, 1 / weight),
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
  const written = withArrow(text.read(entry.table.equation, site.at("equation")), gas, site);
  const { reactants, products, collider, partner } = equationFor(written, gas, site);
  const has = (name: string): boolean => gas.species.find(name) !== undefined;
  const ordered = isTable(entry.table.orders) ? Object.keys(entry.table.orders) : [];
  if (
    skips.reactions &&
    ![...reactants.keys(), ...products.keys(), ...ordered, ...(partner ? [partner] : [])].every(has)
  )
    return [];
  const kind = optional(type, "elementary").read(entry.table.type, site.at("type"));
  const foreign = {
    inert: ["type", "note", "id", "units", ...Object.keys(PERMISSIONS), ...RATE_KEYS[kind]],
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
  // A collider that is written out is counted by mass action, and its efficiency goes into the rate.
  const isArrhenius = kind === "elementary" || kind === "three-body";
  const shared = [...reactants.keys()].filter((name) => products.has(name));
  const named =
    partner ?? (isArrhenius && !collider ? shared.find((name) => Object.hasOwn(efficiencies, name)) : undefined);
  const unused = named ? Object.entries(efficiencies).filter(([name]) => name !== named) : listed;
  if (named && usual)
    site.at("default-efficiency").warn(`default-efficiency has no effect, because ${named} is the only third body.`);
  if (kind === "three-body" && !collider && shared.length === 0)
    site.warn("this three-body reaction has no third body, and is taken as it is written. Add + M to both its sides.");
  if (kind === "elementary" && entry.table.type !== undefined && collider)
    site.warn("this elementary reaction has an M, and is taken as a three-body one. Change its type.");
  for (const [name, order] of Object.entries(orders ?? {})) {
    if (order < 0) checkPermission(entry, "negative-orders");
    if (!reactants.has(name)) checkPermission(entry, "nonreactant-orders");
  }
  const order =
    sum(Object.values({ ...Object.fromEntries(reactants), ...orders })) + Number(isArrhenius && collider === "M");
  const table = {
    1: written,
    fr: lawOf(kind, entry, order, named === undefined ? 1 : (efficiencies[named] ?? 1)),
    orders,
    efficiencies: unused.length > 0 ? Object.fromEntries(unused) : undefined,
  };
  const units = { volume: 1e6 * entry.unit("length^3/quantity").size, time: entry.unit("time").size };
  return [{ table, units, isDuplicate: duplicate, site }];
}

/** What a phase asks for where a third body has a reaction of its own and is also part of an M. */
export function overlapRule(phase: Mapping | undefined): OverlapRule | undefined {
  const key = "explicit-third-body-duplicates";
  return phase && optional(choice(OVERLAP_RULES)).read(phase.table[key], phase.site.at(key));
}

const rule = choice(["all", "declared-species", "none"]);

/** @param phase Without one, the file's `reactions` are all taken. */
export function yamlReactions(file: YamlFile, phase: Mapping | undefined, gas: GasModel): PublishedReaction[] {
  const { table, site: place } = phase ?? file.root;
  const [chosen, site] = [
    phase ? (table.reactions ?? (table.kinetics ? "all" : "none")) : "all",
    place.at("reactions"),
  ];
  if (table["rate-multipliers"] !== undefined)
    place.at("rate-multipliers").fail("rate-multipliers is not supported. Multiply the factors A instead.");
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
