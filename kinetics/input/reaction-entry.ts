/** One `Reaction{}` table: reading it, and fitting it to a gas. */
import type { GasModel } from "../../gas/gas-model.js";
import {
  choice,
  dictionaryOf,
  matching,
  nonNegative,
  optional,
  type Read,
  type Site,
} from "../../gas/input/readers.js";
import { record } from "../../gas/input/record.js";
import { gasNames } from "../../gas/species/species-table.js";
import type { Species } from "../../gas/species/species.js";
import { sum } from "../../gas/sums.js";
import type { Reaction, Term } from "../mechanism.js";
import { parseEquation, type Equation } from "./equation.js";
import { entryOfRateLaw, inSI, rateEntry } from "./rate-entry.js";

export const label = matching("text in quotes", (value) => typeof value === "string" || typeof value === "number");

export const reactionEntry = record({
  1: matching("the equation in quotes, such as 'N2 + M <=> 2 N + M'", (value) => typeof value === "string"),
  fr: optional(rateEntry),
  br: optional(rateEntry),
  ec: optional(choice(["from thermo"])),
  efficiencies: optional(dictionaryOf(nonNegative)),
  label: optional(label),
});

export type ReactionEntry = Read<typeof reactionEntry>;

/** The table that {@link reactionEntry} reads as `entry`. */
export function tableOfEntry(entry: ReactionEntry): Record<string, unknown> {
  return { ...entry, fr: entry.fr && entryOfRateLaw(entry.fr), br: entry.br && entryOfRateLaw(entry.br) };
}

function checkBalance(text: string, change: readonly Term[], species: readonly Species[], site: Site): void {
  const refuseUnless = (what: string, amount: (one: Species) => number, tolerance = 1e-6): void => {
    const gain = sum(change.map((term) => term.count * amount(species[term.species])));
    if (Math.abs(gain) <= tolerance) return;
    const [more, less] = gain > 0 ? ["right", "left"] : ["left", "right"];
    const excess = Number(Math.abs(gain).toPrecision(6));
    site.fail(
      `'${text}' does not balance: its ${more} side has ${excess} more ${what} than its ${less}. Check the equation.`,
    );
  };
  const changing = change.map((term) => species[term.species]);
  // A user's own species may come without a formula, and then its mass is all that we can check.
  if (changing.every(({ elements, name }) => Object.keys(elements).length > 0 || name === "e-")) {
    for (const element of new Set(changing.flatMap(({ elements }) => Object.keys(elements)))) {
      refuseUnless(element, ({ elements }) => elements[element] ?? 0);
    }
  } else {
    refuseUnless("kg/mol", ({ M }) => M, 1e-4 * Math.max(...changing.map(({ M }) => M)));
  }
  refuseUnless("charge", ({ charge }) => charge);
}

/** Refuses rates that do not suit the equation, and drops with a warning the parts that it cannot use. */
function usableParts(entry: ReactionEntry, { reversible, collider }: Equation, site: Site): ReactionEntry {
  const name = `'${entry[1]}'`;
  if (!entry.fr && !(entry.br && reversible))
    site.fail(`${name} has no forward rate. Give fr={'Arrhenius', A=…, n=…, C=…}.`);
  const usable = { ...entry };
  const drop = (key: "br" | "ec" | "efficiencies", reason: string): void => {
    if (usable[key] !== undefined) site.at(key).warn(`${key} has no effect, because ${name} ${reason}.`);
    usable[key] = undefined;
  };
  if (!reversible) for (const key of ["br", "ec"] as const) drop(key, "goes one way");
  if (usable.fr && usable.br) drop("ec", "has both fr and br");
  if (!collider) drop("efficiencies", "has no M");
  const fallsOff = [usable.fr, usable.br].some((law) => law?.model === "pressure dependent");
  if (fallsOff && collider !== "(M)")
    site.fail(`${name} has a pressure-dependent rate. Write (+ M) on both its sides.`);
  if (!fallsOff && collider === "(M)")
    site.fail(`${name} has (+ M). Give it a 'pressure dependent' rate, or write + M.`);
  return usable;
}

/** Published schemes list colliders that a given mixture may not have, so a real species that is absent only warns. */
function presentColliders(efficiencies: Record<string, number>, gas: GasModel, site: Site): Record<string, number> {
  const present = Object.entries(efficiencies).filter(([name]) => {
    if (gas.speciesNames.includes(name) || !gasNames().includes(name))
      return site.guard(() => gas.speciesIndex(name)) >= 0;
    site.at(name).warn(`the efficiency of '${name}' has no effect, because it is not in the gas model.`);
    return false;
  });
  return Object.fromEntries(present);
}

/** The reaction in SI units and by species index, and the entry without the parts that had no effect. */
export function resolveReaction(
  given: ReactionEntry,
  gas: GasModel,
  site: Site,
): { reaction: Reaction; entry: ReactionEntry } {
  const equation = site.guard(() => parseEquation(given[1]));
  const termsOf = (side: ReadonlyMap<string, number>): Term[] =>
    [...side].map(([name, count]) => ({ species: site.guard(() => gas.speciesIndex(name)), count }));
  const [reactants, products] = [termsOf(equation.reactants), termsOf(equation.products)];
  const change = gas.speciesNames
    .map((name, species) => ({
      species,
      count: (equation.products.get(name) ?? 0) - (equation.reactants.get(name) ?? 0),
    }))
    .filter(({ count }) => count !== 0);
  checkBalance(given[1], change, gas.description.species, site.at(given[1]));

  const entry = usableParts(given, equation, site);
  entry.efficiencies &&= presentColliders(entry.efficiencies, gas, site.at("efficiencies"));
  const thirdBody = equation.collider === "M";
  const order = (side: Term[]): number => sum(side.map(({ count }) => count)) + (thirdBody ? 1 : 0);
  const reaction = {
    reactants,
    products,
    change,
    reversible: equation.reversible,
    forward: entry.fr && inSI(entry.fr, order(reactants)),
    backward: entry.br && inSI(entry.br, order(products)),
    efficiencies: equation.collider && gas.speciesNames.map((name) => entry.efficiencies?.[name] ?? 1),
    thirdBody,
  };
  return { reaction, entry };
}
