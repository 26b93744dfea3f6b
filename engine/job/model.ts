/** What a job's kernels are compiled for. */
import type { LineOperators } from "../../core/numerics/line-operators.js";
import type { GasModel } from "../../gas/gas-model.js";
import type { Rule } from "../boundaries/rule.js";
import { BOUNDARY_RULES, type BoundaryKind } from "../boundaries/rules.js";
import type { Equations } from "../equations/equations.js";
import { navierStokes } from "../equations/navier-stokes/navier-stokes.js";
import { NAVIER_STOKES_SETTINGS, type GasPhysics } from "../equations/navier-stokes/settings.js";
import { usesNewton } from "./newton-settings.js";
import type { Settings } from "./settings.js";

/** The settings of the discretisations and integrators that are compiled in. Changing any other reuses the cached kernels. */
const SCHEME_SETTINGS = [
  "dimensions",
  "axisymmetric",
  "viscous",
  "stringent_cfl",
  "interpolation_order",
  "apply_limiter",
  "extrema_clipping",
  "epsilon_van_albada",
  "unstructured_limiter",
  "flux_order",
  "entropy_correction",
  "suppress_reconstruction_at_shocks",
  "viscous_signal_factor",
  "spatial_deriv_calc",
  "local_time_stepping_limit_factor",
] as const;

/** All of it, as plain data. */
export interface Physics extends GasPhysics {
  readonly settings: GasPhysics["settings"] & Pick<Settings, (typeof SCHEME_SETTINGS)[number]>;
  /** Present for the discontinuous Galerkin method. */
  readonly element?: LineOperators;
}

/** The same as functions. It is the first argument of every kernel. */
export interface Model {
  readonly equations: Equations;
  readonly rules: Readonly<Record<BoundaryKind, Rule>>;
  readonly settings: Pick<Settings, (typeof SCHEME_SETTINGS)[number]>;
  readonly element?: LineOperators;
}

export function physicsOf(
  gas: GasModel,
  settings: Settings,
  parts: Pick<Physics, "mechanism" | "element"> = {},
): Physics {
  const keys = [...SCHEME_SETTINGS, ...Object.keys(NAVIER_STOKES_SETTINGS)] as (keyof Settings)[];
  const compiled = Object.fromEntries(keys.map((key) => [key, settings[key]])) as Physics["settings"];
  return {
    gas: gas.mixture,
    description: gas.description,
    speciesNames: gas.speciesNames,
    settings: compiled,
    isImplicit: usesNewton(settings),
    ...parts,
  };
}

export function modelOf(physics: Physics): Model {
  // Discretisations only hand back the states that the equations gave them, so they can be told less of their type.
  const parts = { equations: navierStokes(physics), rules: BOUNDARY_RULES } as unknown as Pick<
    Model,
    "equations" | "rules"
  >;
  return { ...parts, settings: physics.settings, element: physics.element };
}

/** For the kernels that only a viscous job has. */
export const viscousTerms = ({ equations }: Model): NonNullable<Equations["diffusion"]> =>
  equations.diffusion as NonNullable<Equations["diffusion"]>;
