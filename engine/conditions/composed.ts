/** Conditions that are put together from effects, outside the kernels. They serve users' own functions. */
import type { BoundaryFace, Given } from "../boundaries/boundary-rule.js";
import type { StageContext } from "../job/hooks.js";
import type { Boundary, Condition, Facet } from "./condition.js";

/** Changes what a facet is given: its two ghost states, its surface state, or its flux. */
export type Effect = (boundary: Boundary, moment: StageContext) => (facet: Facet, face: BoundaryFace) => Given;

/** Each facet starts with copies of the cells inside it, and the effects act in turn. */
export function composed(
  effects: readonly Effect[],
  kind: "givenGhosts" | "givenFlux" = "givenGhosts",
): Condition & Required<Pick<Condition, "supply">> {
  const supply: Condition["supply"] = (boundary, moment) => {
    const { block } = boundary;
    const steps = effects.map((effect) => effect(boundary, moment));
    return (facet) => {
      const inside = [facet.cell, facet.behind].map((cell) => moment.stateAt({ block: block.id, cell }));
      const outward = facet.outward.components(block.grid.dimensions);
      return steps.reduce<Given>((given, step) => step(facet, { inside, outward, given }), {
        states: [...inside, inside[0]],
      });
    };
  };
  return { kind, unsteady: true, supply };
}
