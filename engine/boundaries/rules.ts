/** The compiled rules, by the names that a job's conditions use. */
import type { BoundaryRule } from "./boundary-rule.js";
import { entropyStableWall, farField } from "./entropy-stable.js";
import { ambient, constantFlux, givenFlux, givenGhosts, reservoirInflow, supersonicInflow } from "./inflow.js";
import { copiedOutflow, fixedPressure, fixedPressureAndTemperature, linearOutflow, simpleOutflow } from "./outflow.js";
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
