/** The compiled rules, by the names that a job's conditions use. */
import type { BoundaryRule } from "./boundary-rule.js";
import { ambient, constantFlux, givenFlux, givenGhosts, reservoirInflow, supersonicInflow } from "./inflow.js";
import { copiedOutflow, fixedPressure, fixedPressureAndTemperature, linearOutflow, simpleOutflow } from "./outflow.js";
import { adiabaticWall, isothermalWall, oneSidedSlipWall, slipWall } from "./walls.js";

export const BOUNDARY_RULES = {
  slipWall,
  oneSidedSlipWall,
  adiabaticWall,
  isothermalWall,
  supersonicInflow,
  constantFlux,
  reservoirInflow,
  ambient,
  simpleOutflow,
  copiedOutflow,
  linearOutflow,
  fixedPressure,
  fixedPressureAndTemperature,
  givenGhosts,
  givenFlux,
} satisfies Record<string, BoundaryRule>;

export type BoundaryKind = keyof typeof BOUNDARY_RULES;
