/** The values of `config.gasdynamic_update_scheme`. Each has its integrator in engine/integrators/. */
import { RUNGE_KUTTA_SCHEMES } from "../../core/numerics/runge-kutta.js";

const POINT_IMPLICIT = ["backward-euler", "implicit-rk1"] as const;

/** Backward differences, in their order. */
const BACKWARD = ["bdf1", "bdf2"] as const;

export const SCHEME_NAMES = [
  ...(Object.keys(RUNGE_KUTTA_SCHEMES) as (keyof typeof RUNGE_KUTTA_SCHEMES)[]),
  "entropy-conservative",
  ...POINT_IMPLICIT,
  ...BACKWARD,
] as const;

export type SchemeName = (typeof SCHEME_NAMES)[number];

export const isPointImplicit = (name: SchemeName): name is (typeof POINT_IMPLICIT)[number] =>
  POINT_IMPLICIT.some((one) => one === name);

/** 0 for any other scheme. */
export const backwardOrderOf = (name: SchemeName): number => 1 + BACKWARD.findIndex((one) => one === name);
