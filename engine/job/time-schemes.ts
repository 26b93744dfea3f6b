/** The values of `config.gasdynamic_update_scheme`. Each has its integrator in engine/integrators/. */
import { RUNGE_KUTTA_SCHEMES } from "../../core/numerics/runge-kutta.js";

const POINT_IMPLICIT = ["backward-euler", "implicit-rk1"] as const;

export const SCHEME_NAMES = [
  ...(Object.keys(RUNGE_KUTTA_SCHEMES) as (keyof typeof RUNGE_KUTTA_SCHEMES)[]),
  "entropy-conservative",
  ...POINT_IMPLICIT,
] as const;

export type SchemeName = (typeof SCHEME_NAMES)[number];

export const isPointImplicit = (name: SchemeName): name is (typeof POINT_IMPLICIT)[number] =>
  POINT_IMPLICIT.some((one) => one === name);
