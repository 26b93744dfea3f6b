/** Conditions that are put together from effects, outside the kernels. They serve users' own functions. */
import { dot } from "../../gas/sums.js";
import type { BoundaryFace, Given } from "../boundaries/boundary-rule.js";
import { cellInFrom, cellsAcross, type Join } from "../job/block.js";
import type { Moment } from "../job/hooks.js";
import type { Boundary, Condition, Facet } from "./condition.js";

/** Changes what a facet is given: its two ghost states, its surface state, or its flux. */
export type Effect = (boundary: Boundary, moment: Moment) => (facet: Facet, face: BoundaryFace) => Given;

/** Each facet starts with copies of the cells inside it, and the effects act in turn. */
export function composed(
  effects: readonly Effect[],
  kind: "givenGhosts" | "givenFlux" = "givenGhosts",
): Condition & Required<Pick<Condition, "supply">> {
  const supply: Condition["supply"] = (boundary, moment) => {
    const { block, face } = boundary;
    const steps = effects.map((effect) => effect(boundary, moment));
    return (facet) => {
      const inside = [0, 1].map((depth) =>
        moment.stateAt({ block: block.id, cell: cellInFrom(block, face, facet.cell, depth) }),
      );
      const outward = facet.outward.components(block.grid.dimensions);
      return steps.reduce<Given>((given, step) => step(facet, { inside, outward, given }), {
        states: [...inside, inside[0]],
      });
    };
  };
  return { kind, unsteady: true, supply };
}

/** Takes the ghost cells from across a join, and turns their velocities by the rows of `rotation`. */
export function exchange(join: Join, rotation: readonly (readonly number[])[]): Effect {
  return ({ face }, moment) => {
    const across = cellsAcross(moment.job.blocks, face, join);
    return ({ cell }, { inside: [own] }) => {
      const [near, far] = [0, 1].map((depth) => {
        const state = moment.stateAt(across(cell, depth));
        return { ...state, vel: state.vel.map((_, d) => dot(state.vel, rotation[d])) };
      });
      const halfway = (a: readonly number[], b: readonly number[]): number[] =>
        a.map((value, n) => 0.5 * (value + b[n]));
      const surface = {
        ...own,
        T: 0.5 * (own.T + near.T),
        vel: halfway(own.vel, near.vel),
        massf: halfway(own.massf, near.massf),
      };
      return { states: [near, far, surface] };
    };
  };
}
