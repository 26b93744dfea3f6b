/** The compiled rules, by the names that a job's conditions use. */
import { jobState } from "../equations/navier-stokes/flow-condition.js";
import type { ConditionOn } from "./condition.js";
import { entropyStableWall, farField } from "./entropy-stable.js";
import type { BoundaryRule } from "./gas-rule.js";
import { ambient, constantFlux, supersonicInflow } from "./inflow.js";
import { copiedOutflow, fixedPressure, fixedPressureAndTemperature, linearOutflow, simpleOutflow } from "./outflow.js";
import type { JobView } from "./stage-context.js";
import { reservoirInflow } from "./stagnation-inflow.js";
import { givenFlux, givenGhosts } from "./user-defined.js";
import { adiabaticWall, isothermalWall, oneSidedSlipWall, slipWall } from "./walls.js";

export const BOUNDARY_RULES = {
  slipWall,
  oneSidedSlipWall,
  entropyStableWall,
  adiabaticWall,
  isothermalWall,
  supersonicInflow,
  constantFlux,
  reservoirInflow,
  ambient,
  farField,
  simpleOutflow,
  copiedOutflow,
  linearOutflow,
  fixedPressure,
  fixedPressureAndTemperature,
  givenGhosts,
  givenFlux,
} satisfies Record<string, BoundaryRule>;

export type BoundaryKind = keyof typeof BOUNDARY_RULES;

type ParametersOf<K extends BoundaryKind> = (typeof BOUNDARY_RULES)[K] extends BoundaryRule<infer P> ? P : never;

/** Any rule, with parameters of its own type. */
export type Condition = { [K in BoundaryKind]: ConditionOn<K, ParametersOf<K>> }[BoundaryKind];

/** The parameters that every face of a boundary has, unless its condition has a `supply`. */
export function uniformParameters({ parameters, flowState }: Condition, job: JobView): object | undefined {
  if (parameters) return parameters(job);
  const state = flowState && jobState(job, flowState);
  // A program may give a flow state to a rule that takes only some of its numbers, such as `p`.
  return state && { ...state, state };
}
