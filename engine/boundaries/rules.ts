/** The boundary conditions, by the names that a job uses. */
import type { BoundaryRule } from "./boundary-rule.js";
import { supersonicInflow } from "./inflow.js";
import { copiedOutflow, linearOutflow, simpleOutflow } from "./outflow.js";
import { slipWall } from "./slip-wall.js";

export const BOUNDARY_RULES = {
  slipWall,
  supersonicInflow,
  simpleOutflow,
  copiedOutflow,
  linearOutflow,
} satisfies Record<string, BoundaryRule>;

export type BoundaryKind = keyof typeof BOUNDARY_RULES;
