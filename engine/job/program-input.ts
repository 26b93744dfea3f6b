/** Checks of what a program passes in. A deck's values have been through readers already. */
import { choice, isTable, type Site } from "../../core/input/readers.js";
import { suggestion } from "../../core/input/spelling.js";
import { BOUNDARY_RULES, type Condition } from "../boundaries/rules.js";
import { FLOW_KEYS } from "../equations/navier-stokes/flow-condition.js";
import type { Join } from "../mesh/mesh-block.js";

/** Warns of the keys of a plain object that are not `known`. Programs were always free to have them, so none is an error. */
export function cautionOfStrangers(given: unknown, known: readonly string[], site: Site): void {
  for (const key of isTable(given) ? Object.keys(given) : [])
    if (!known.includes(key))
      site.caution(`${site.at(key).name} is not known, and has no effect.${suggestion(key, known)}`);
}

/** A whole gas state may be given as a flow, and brings these along. */
const DERIVED_KEYS = ["rho", "u", "a", "mu", "k", "T_modes", "u_modes", "k_modes"];

export function checkFlow(flow: unknown, site: Site): void {
  if (typeof flow !== "object" || flow === null)
    site.fail(`${site.name} is missing. Give one such as { p: 1e5, T: 300 }.`);
  cautionOfStrangers(flow, "rho" in flow ? [...FLOW_KEYS, ...DERIVED_KEYS] : FLOW_KEYS, site);
}

/** Those that docs/api.md offers. */
const offered = choice([
  ...["slipWall", "entropyStableWall", "simpleOutflow", "copiedOutflow", "linearOutflow"],
  ...["supersonicInflow", "constantFlux", "ambient", "farField"],
]);

export function checkCondition(condition: Condition | Join, site: Site): void {
  if (!isTable(condition)) site.fail(`${site.name} must be a condition, such as { kind: "slipWall" }.`);
  if (condition.kind === "join") return;
  const { kind, supply, parameters, flowState } = condition;
  const needsSupply = ["reservoirInflow", "givenGhosts", "givenFlux"].includes(kind) && !supply;
  if (!Object.hasOwn(BOUNDARY_RULES, kind) || needsSupply)
    site.fail(`${site.at("kind").name} cannot be '${kind}'. Did you mean '${offered.read(kind, site.at("kind"))}'?`);
  if (supply ?? parameters) return;
  const takesState = "parameters" in BOUNDARY_RULES[kind];
  if (takesState) checkFlow(flowState, site.at("flowState"));
  cautionOfStrangers(condition, ["kind", "group", "label", ...(takesState ? ["flowState"] : [])], site);
}
