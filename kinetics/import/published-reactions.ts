/** What the readers of published reactions have in common. */
import type { GasModel } from "../../gas/gas-model.js";
import type { Site } from "../../gas/input/readers.js";
import type { RateUnits } from "../input/rate-entry.js";
import { equationFor } from "../input/reaction-entry.js";
import type { ReactionScheme } from "../input/reaction-scheme.js";

export interface PublishedReaction {
  /** As `Reaction{}` takes it, but for the units of its rates. */
  readonly table: Record<string, unknown> & { readonly 1: string };
  readonly units: RateUnits;
  readonly isDuplicate: boolean;
  readonly site: Site;
}

/** Chemkin and Cantera allow `=` for `<=>`. */
export const withArrow = (equation: string): string =>
  equation.trim().replace(/<?=>?/, (arrow) => (arrow === "=" ? "<=>" : arrow));

/** Chemkin's and Cantera's Troe parameters. A T2 of zero means that there is none. */
export const troeOf = ([a, T3, T1, T2]: readonly (number | undefined)[]): object => ({
  a,
  T3,
  T1,
  T2: T2 || undefined,
});

/** Such mechanisms are stiff, and their fits seldom go below 200 K. */
const USUAL = { odeStep: { method: "rosenbrock" }, standardPressure: "data", tempLimits: { lower: 200 } };

export function declarePublished(
  scheme: ReactionScheme,
  reactions: readonly PublishedReaction[],
  gas: GasModel,
  whole: Site,
): void {
  if (reactions.length === 0) whole.fail("this file has no reactions for the gas. Give one that has.");
  scheme.prefer(USUAL, whole);
  const seen = new Set<string>();
  for (const { table, units, isDuplicate, site } of reactions) {
    const { reactants, products, collider, partner } = equationFor(table[1], gas, site);
    const key = JSON.stringify([[...reactants].sort(), [...products].sort(), collider, partner]);
    if (seen.has(key) && !isDuplicate)
      site.warn(`'${table[1]}' is given twice, but is not marked as a duplicate. Its rates add up.`);
    seen.add(key);
    scheme.declare(table, site, units);
  }
}
