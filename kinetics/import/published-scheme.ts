/** Declares the reactions of a Chemkin or Cantera file in a reaction scheme. */
import type { GasModel } from "../../gas/gas-model.js";
import type { Site } from "../../core/input/readers.js";
import type { ReactionScheme } from "../input/reaction-scheme.js";
import { settleDuplicates, type OverlapRule } from "./duplicates.js";
import type { PublishedReaction } from "./published-reactions.js";

/** Such mechanisms are stiff, and their fits seldom go below 200 K. */
const USUAL = { odeStep: { method: "rosenbrock" }, standardPressure: "data", tempLimits: { lower: 200 } };

export function declarePublished(
  scheme: ReactionScheme,
  reactions: readonly PublishedReaction[],
  gas: GasModel,
  whole: Site,
  overlaps: OverlapRule = "warn",
): void {
  if (reactions.length === 0) whole.fail("this file has no reactions for the gas. Give one that has.");
  scheme.prefer(USUAL, whole);
  settleDuplicates(reactions, gas, overlaps);
  for (const { table, units, site } of reactions) scheme.declare(table, site, units);
}
