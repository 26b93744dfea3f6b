/** Reactions that are given more than once. Their rates add up, which Chemkin and Cantera allow only if they are marked. */
import type { GasModel } from "../../gas/gas-model.js";
import { sum } from "../../core/numerics/sums.js";
import type { Equation } from "../input/equation.js";
import { bystanderIn, equationFor } from "../input/reaction-entry.js";
import type { PublishedReaction } from "./published-reactions.js";

/**
 * What to do when a species is the explicit third body of one reaction, and also counts in the M of the same reaction
 * given again. The names are Cantera's.
 */
export const OVERLAP_RULES = ["warn", "error", "mark-duplicate", "modify-efficiency"] as const;
export type OverlapRule = (typeof OVERLAP_RULES)[number];

interface Form {
  readonly reaction: PublishedReaction;
  /** The same for a reaction, its reverse and its multiples, leaving out a third body. */
  readonly key: string;
  readonly isReversed: boolean;
  readonly reversible: boolean;
  /** The one species that is its third body. */
  readonly named?: string;
  /** Absent if it has no third body. */
  readonly efficiency?: (name: string) => number;
}

function formOf(
  reaction: PublishedReaction,
  { reactants, products, collider, partner, reversible }: Equation,
  gas: GasModel,
): Form {
  const bystander = collider ? undefined : bystanderIn(reactants, products);
  const [left, right] = [reactants, products].map((side) =>
    [...side]
      .map(([name, count]) => [name, count - Number(name === bystander)] as const)
      .filter(([, count]) => count > 0),
  );
  const total = sum([...left, ...right].map(([, count]) => count));
  const sides = [left, right].map((side) =>
    side
      .map(([name, count]) => `${name} ${(count / total).toPrecision(8)}`)
      .sort()
      .join(" "),
  );
  const [named, kind] = [partner ?? bystander, collider ?? (bystander && "M")];
  const listed = (name: string): number =>
    Object.entries(reaction.table.efficiencies ?? {}).find(
      ([key]) => gas.species.find(key) === gas.species.find(name),
    )?.[1] ?? 1;
  return {
    reaction,
    key: [...sides.toSorted(), kind].join("\n"),
    isReversed: sides[0] > sides[1],
    reversible,
    named,
    efficiency: kind ? (named ? (name) => Number(name === named) : listed) : undefined,
  };
}

/** Whether two reactions of the same form count any collision twice. */
function overlap(a: Form, b: Form, gas: GasModel): boolean {
  if (a.isReversed !== b.isReversed && !a.reversible && !b.reversible) return false;
  const named = a.named ?? b.named;
  return (named ? [named] : gas.speciesNames).some((name) => a.efficiency?.(name) !== 0 && b.efficiency?.(name) !== 0);
}

/** Warns of duplicates that are not marked, and of marks with no duplicate. It may set efficiencies, as `rule` asks. */
export function settleDuplicates(reactions: readonly PublishedReaction[], gas: GasModel, rule: OverlapRule): void {
  const groups = new Map<string, Form[]>();
  for (const reaction of reactions) {
    const form = formOf(reaction, equationFor(reaction.table[1], gas, reaction.site), gas);
    const earlier = groups.get(form.key) ?? [];
    const unmarked = earlier.filter(
      (other) => !(reaction.isDuplicate && other.reaction.isDuplicate) && overlap(form, other, gas),
    );
    for (const other of unmarked) {
      const [own, general] = form.named ? [form, other] : [other, form];
      const [text, first] = [form, other].map((one) => `'${one.reaction.table[1]}'`);
      if (!own.named || general.named) {
        const how = text === first ? "is given twice" : `repeats ${first}`;
        reaction.site.warn(`${text} ${how}, but the two are not both marked as duplicates. Their rates add up.`);
        break;
      }
      const { table } = general.reaction;
      if (rule === "modify-efficiency") table.efficiencies = { ...table.efficiencies, [own.named]: 0 };
      else if (rule !== "mark-duplicate")
        reaction.site.warn(
          `${text} and ${first} both have ${own.named} as a third body, so their rates add up. Give it an efficiency of 0, or mark them as duplicates.`,
        );
    }
    earlier.push(form);
    groups.set(form.key, earlier);
  }
  for (const [{ reaction }, twin] of groups.values())
    if (reaction.isDuplicate && !twin)
      reaction.site.warn(
        `'${reaction.table[1]}' is marked as a duplicate, but has none. Check that one has not been lost.`,
      );
}
