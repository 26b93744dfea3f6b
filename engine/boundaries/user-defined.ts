/** Conditions whose every value is found outside the kernels, by a series of effects. They serve users' own functions. */
import type { NavierStokes } from "../equations/navier-stokes/navier-stokes.js";
import type { Conserved, State } from "../equations/navier-stokes/state.js";
import { zeros } from "../equations/variables.js";
import type { Boundary, BoundaryFace } from "./boundary-faces.js";
import type { ConditionOn, Supply } from "./condition.js";
import { blankState, type BoundaryRule } from "./gas-rule.js";
import type { RuleInput } from "./rule.js";
import type { StageContext } from "./stage-context.js";

export interface GivenStates {
  /** The two ghost cells, nearest first. */
  readonly ghosts: readonly State[];
  readonly surface: State;
}

export interface GivenFlux extends GivenStates {
  /** Out of the block, per area. */
  readonly flux: Conserved;
}

function blankStates(equations: NavierStokes): GivenStates {
  const state = blankState(equations);
  return { ghosts: [state, state], surface: state };
}

export const givenGhosts: BoundaryRule<GivenStates> = {
  parameters: blankStates,
  ghosts: ({ parameters }) => parameters.ghosts,
  isPlaced: true,
  surface: ({ parameters }) => parameters.surface,
};

export const givenFlux: BoundaryRule<GivenFlux> = {
  ...givenGhosts,
  parameters: (equations) => ({ ...blankStates(equations), flux: zeros(equations.variables.conserved) as Conserved }),
  flux: ({ parameters }) => parameters.flux,
};

export type BoundaryValues = GivenStates & Partial<GivenFlux>;

/** Changes what a face is given. It sees what the effects before it gave, as `parameters`. */
export type Effect = (
  boundary: Boundary,
  context: StageContext,
) => (face: BoundaryFace, sofar: RuleInput<BoundaryValues, State>) => BoundaryValues;

/** Each face starts with copies of the cells inside it, and the effects act in turn. */
export function inTurn(effects: readonly Effect[]): Supply<BoundaryValues> {
  return (boundary, context) => {
    const { block } = boundary;
    const steps = effects.map((effect) => effect(boundary, context));
    return (face) => {
      const inside = [face.cell, face.behind].map((cell) => context.stateAt({ block: block.id, cell }));
      const outward = face.outward.components(block.grid.dimensions);
      return steps.reduce<BoundaryValues>((parameters, step) => step(face, { inside, outward, parameters }), {
        ghosts: inside,
        surface: inside[0],
      });
    };
  };
}

export const composed = (effects: readonly Effect[]): ConditionOn<"givenGhosts", GivenStates> => ({
  kind: "givenGhosts",
  unsteady: true,
  supply: inTurn(effects),
});

/** One of the effects must give the flux. */
export const composedWithFlux = (effects: readonly Effect[]): ConditionOn<"givenFlux", GivenFlux> => ({
  kind: "givenFlux",
  unsteady: true,
  supply: inTurn(effects) as Supply<GivenFlux>,
});
