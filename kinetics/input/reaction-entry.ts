/** One `Reaction{}` table: reading it, and fitting it to a gas. */
import type { GasModel } from "../../gas/gas-model.js";
import {
  choice,
  dictionaryOf,
  matching,
  nonNegative,
  number,
  optional,
  type Read,
  type Site,
} from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { tableSpelling } from "../../gas/species/species-table.js";
import type { Species } from "../../gas/species/species.js";
import { sum } from "../../core/numerics/sums.js";
import type { Reaction, Term } from "../mechanism.js";
import { parseEquation, type Equation } from "./equation.js";
import { entryOfRateLaw, rateEntry, rescaled, TO_SI, type RateUnits } from "./rate-entry.js";

export const label = matching("text in quotes", (value) => typeof value === "string" || typeof value === "number");

export const reactionEntry = record({
  1: matching("the equation in quotes, such as 'N2 + M <=> 2 N + M'", (value) => typeof value === "string"),
  fr: optional(rateEntry),
  br: optional(rateEntry),
  ec: optional(choice(["from thermo"])),
  efficiencies: optional(dictionaryOf(nonNegative)),
  orders: optional(dictionaryOf(number)),
  reverseOrders: optional(dictionaryOf(number)),
  label: optional(label),
});

export type ReactionEntry = Read<typeof reactionEntry>;

/** The table that {@link reactionEntry} reads as `entry`. */
export function tableOfEntry(entry: ReactionEntry): Record<string, unknown> {
  return { ...entry, fr: entry.fr && entryOfRateLaw(entry.fr), br: entry.br && entryOfRateLaw(entry.br) };
}

/** Lumped mechanisms round their coefficients. As in Cantera, the sides may differ by this fraction of their sum. */
const ROUNDING = 1e-4;

/** The amounts of the species on one side, by index. */
type Side = ReadonlyMap<number, number>;

/** A user's own species may have no formula, and then only its mass can be checked. */
const hasFormula = ({ elements, name }: Species): boolean => Object.keys(elements).length > 0 || /^e-$/i.test(name);

/** Something that reactions conserve, and how much of it a species has. */
interface Conserved {
  readonly name: string;
  readonly amount: (one: Species) => number;
  readonly tolerance?: number;
}

/** The atoms of each element and the charge, with the mass in place of the atoms if a formula is missing. */
function conservedAmong(changing: readonly Species[]): Conserved[] {
  const symbols = [...new Set(changing.flatMap(({ elements }) => Object.keys(elements)))];
  const matter: Conserved[] = changing.every(hasFormula)
    ? symbols.map((name) => ({ name, amount: ({ elements }) => elements[name] ?? 0 }))
    : [{ name: "kg/mol", amount: ({ M }) => M, tolerance: 1e-4 * Math.max(...changing.map(({ M }) => M)) }];
  return [...matter, { name: "charge", amount: ({ charge }) => charge }];
}

/** The rows of a mechanism's `elements`: each species' amount of each element, and its charge. */
export function conservedAmounts(species: readonly Species[], reactions: readonly Reaction[]): number[][] {
  const changes = new Set(reactions.flatMap(({ change }) => change.map((term) => term.species)));
  return conservedAmong(species.filter((_, s) => changes.has(s)))
    .map(({ amount }) => species.map((one, s) => (changes.has(s) ? amount(one) : 0)))
    .filter((row) => row.some(Boolean));
}

function checkBalance(
  text: string,
  sides: Side[],
  change: readonly Term[],
  species: readonly Species[],
  site: Site,
): void {
  const isRounded = change.some(({ count }) => !Number.isInteger(count));
  for (const { name, amount, tolerance = 1e-6 } of conservedAmong(change.map((term) => species[term.species]))) {
    const [left, right] = sides.map((side) => sum([...side].map(([s, count]) => count * amount(species[s]))));
    const gain = right - left;
    if (Math.abs(gain) <= Math.max(tolerance, isRounded ? ROUNDING * (left + right) : 0)) continue;
    const [more, less] = gain > 0 ? ["right", "left"] : ["left", "right"];
    const excess = Number(Math.abs(gain).toPrecision(6));
    site.fail(
      `'${text}' does not balance: its ${more} side has ${excess} more ${name} than its ${less}. Check the equation.`,
    );
  }
}

/** Whether the rate is a function of pressure, which already accounts for the third bodies. */
const isByPressure = ({ fr, br }: ReactionEntry): boolean =>
  [fr, br].some((law) => law?.model === "PLOG" || law?.model === "Chebyshev");

/** A PLOG or Chebyshev rate is not multiplied by [M], though Chemkin's files write (+ M) or + M in its equation. */
function withoutIdleCollider(equation: Equation, entry: ReactionEntry, site: Site): Equation {
  if (!equation.collider || !isByPressure(entry)) return equation;
  if (equation.partner && entry.fr?.model === "PLOG") return equation;
  if (equation.collider === "M" || equation.partner)
    site.caution(
      `the ${equation.partner ?? "M"} of '${entry[1]}' has no effect, because its rate depends on the pressure alone.`,
    );
  return { ...equation, collider: undefined, partner: undefined };
}

/** Refuses rates that do not suit the equation, and drops with a warning the parts that it cannot use. */
function usableParts(entry: ReactionEntry, { reversible, collider, partner }: Equation, site: Site): ReactionEntry {
  const name = `'${entry[1]}'`;
  if (!entry.fr && !(entry.br && reversible))
    site.fail(`${name} has no forward rate. Give fr={'Arrhenius', A=…, n=…, C=…}.`);
  const usable = { ...entry };
  const drop = (key: "br" | "ec" | "efficiencies" | "reverseOrders", reason: string): void => {
    if (usable[key] !== undefined) site.at(key).warn(`${key} has no effect, because ${name} ${reason}.`);
    usable[key] = undefined;
  };
  if (!reversible) for (const key of ["br", "ec", "reverseOrders"] as const) drop(key, "goes one way");
  if (usable.fr && usable.br) drop("ec", "has both fr and br");
  if (!collider)
    drop("efficiencies", isByPressure(entry) ? "has a rate that depends on the pressure alone" : "has no M");
  if (partner) drop("efficiencies", `has ${partner} alone for its M`);
  const fallsOff = [usable.fr, usable.br].some((law) => law && "kInf" in law);
  if (fallsOff && collider !== "(M)")
    site.fail(`${name} has a pressure-dependent rate. Write (+ M) on both its sides.`);
  if (!fallsOff && collider === "(M)")
    site.fail(`${name} has (+ M). Give it a 'pressure dependent' rate, or write + M.`);
  return usable;
}

/** Published schemes list colliders that a given mixture may not have, so a real species that is absent only warns. */
function presentColliders(efficiencies: Record<string, number>, gas: GasModel, site: Site): Record<string, number> {
  const present = Object.entries(efficiencies).filter(([name]) => {
    if (gas.species.find(name) !== undefined || tableSpelling(name) === undefined)
      return site.guard(() => gas.speciesIndex(name)) >= 0;
    site.at(name).warn(`the efficiency of '${name}' has no effect, because it is not in the gas model.`);
    return false;
  });
  return Object.fromEntries(present);
}

function collidersOf(
  { partner }: Equation,
  efficiencies: Record<string, number> = {},
  gas: GasModel,
  site: Site,
): Reaction["colliders"] {
  if (partner) return { usual: 0, excess: [{ species: site.guard(() => gas.speciesIndex(partner)), count: 1 }] };
  const weights = gas.speciesNames.map(() => 1);
  for (const [name, weight] of Object.entries(efficiencies)) weights[gas.speciesIndex(name)] = weight;
  const having = (weight: number): number => weights.filter((own) => own === weight).length;
  const usual = weights.reduce((best, weight) => (weight !== best && having(weight) > having(best) ? weight : best), 1);
  const excess = weights.map((weight, species) => ({ species, count: weight - usual }));
  return {
    usual,
    excess: excess.filter(({ species, count }) => count !== 0 && !gas.description.species[species].condensed),
  };
}

/**
 * The explicit third body, as Ar in `2 H + Ar <=> H2 + Ar`. As in Cantera, it is the only molecule that is on both
 * sides, when one side has three.
 */
export function bystanderIn<K>(left: ReadonlyMap<K, number>, right: ReadonlyMap<K, number>): K | undefined {
  const shared = (s: K): number => Math.min(left.get(s) ?? 0, right.get(s) ?? 0);
  const [only, ...others] = [...left.keys()].filter((s) => shared(s) > 0);
  const isOfThree = [left, right].some((side) => sum([...side.values()]) === 3);
  return isOfThree && others.length === 0 && shared(only) === 1 ? only : undefined;
}

/** The equation, with each species under the gas model's own name for it. */
export function equationFor(text: string, gas: GasModel, site: Site): Equation {
  const spelling = (name: string): string | undefined => gas.speciesNames[gas.species.find(name) ?? -1];
  return site.guard(() => parseEquation(text, spelling));
}

/**
 * The reaction in SI units and by species index, and the entry without the parts that had no effect.
 * @param units Those of the given rates. The entry's are a reaction file's.
 */
export function resolveReaction(
  given: ReactionEntry,
  units: RateUnits,
  gas: GasModel,
  site: Site,
): { reaction: Reaction; entry: ReactionEntry } {
  const equation = withoutIdleCollider(equationFor(given[1], gas, site), given, site);
  const countsOf = (amounts: Iterable<[string, number]>): Map<number, number> =>
    new Map([...amounts].map(([name, count]) => [site.guard(() => gas.speciesIndex(name)), count]));
  const termsOf = (counts: Iterable<readonly [number, number]>): Term[] =>
    [...counts].map(([species, count]) => ({ species, count }));
  const [left, right] = [countsOf(equation.reactants), countsOf(equation.products)];
  const involved = [...new Set([...left.keys(), ...right.keys()])].sort((a, b) => a - b);
  const solid = involved.find((s) => gas.description.species[s].condensed);
  if (solid !== undefined)
    site.fail(`'${gas.speciesNames[solid]}' is not a gas, and Jackdaw has reactions among gases only.`);
  const change = termsOf(involved.map((s) => [s, (right.get(s) ?? 0) - (left.get(s) ?? 0)] as const)).filter(
    ({ count }) => count !== 0,
  );
  checkBalance(given[1], [left, right], change, gas.description.species, site.at(given[1]));

  const entry = usableParts(given, equation, site);
  entry.efficiencies &&= presentColliders(entry.efficiencies, gas, site.at("efficiencies"));
  const thirdBody = equation.collider === "M";
  const withOrders = (side: Map<number, number>, orders: Record<string, number> = {}): Term[] =>
    termsOf(new Map([...side, ...countsOf(Object.entries(orders))])).filter(
      ({ species, count }) => count !== 0 || side.has(species),
    );
  const [reactants, products] = [withOrders(left, entry.orders), withOrders(right, entry.reverseOrders)];
  if (equation.reversible && !(entry.fr && entry.br) && (entry.orders ?? entry.reverseOrders))
    site.caution(
      `'${given[1]}' has orders of its own and takes one rate from the equilibrium constant, so it will not settle at equilibrium. Write =>, or give both rates.`,
    );
  const [forwardOrder, backwardOrder] = [reactants, products].map(
    (side) => sum(side.map(({ count }) => count)) + Number(thirdBody),
  );
  entry.fr &&= rescaled(entry.fr, forwardOrder, units);
  entry.br &&= rescaled(entry.br, backwardOrder, units);
  const reaction = {
    reactants,
    products,
    change,
    reversible: equation.reversible,
    forward: entry.fr && rescaled(entry.fr, forwardOrder, TO_SI),
    backward: entry.br && rescaled(entry.br, backwardOrder, TO_SI),
    colliders: equation.collider && collidersOf(equation, entry.efficiencies, gas, site),
    thirdBody,
    bystander: equation.collider ? undefined : bystanderIn(left, right),
  };
  return { reaction, entry };
}
