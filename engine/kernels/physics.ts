import type { GasDescription } from "../../gas/species/species.js";
import type { Mixture } from "../../gas/thermo/mixture.js";
import type { Mechanism } from "../../kinetics/mechanism.js";
import type { LineOperators } from "../../core/numerics/line-operators.js";
import type { Settings } from "../job/settings.js";

/** The settings that are compiled into kernels. Changing any other reuses the cached ones. */
export const COMPILED_SETTINGS = [
  "axisymmetric",
  "gasdynamic_update_scheme",
  "stringent_cfl",
  "interpolation_order",
  "apply_limiter",
  "extrema_clipping",
  "epsilon_van_albada",
  "unstructured_limiter",
  "flux_calculator",
  "entropy_dissipation",
  "flux_order",
  "volume_flux",
  "entropy_correction",
  "compression_tolerance",
  "shear_tolerance",
  "T_frozen",
  "thermo_interpolator",
  "suppress_reconstruction_at_shocks",
  "M_inf",
  "viscous",
  "viscous_signal_factor",
  "spatial_deriv_calc",
  "mass_diffusion_model",
  "diffusion_coefficient_type",
  "lewis_number",
  "chemistry_update",
  "local_time_stepping_limit_factor",
] as const;

/** All that a job's kernels are compiled for, as plain data. */
export interface Physics {
  readonly gas: Mixture;
  readonly description: GasDescription;
  readonly mechanism?: Mechanism;
  /** Present for the discontinuous Galerkin method. */
  readonly element?: LineOperators;
  readonly settings: Pick<Settings, (typeof COMPILED_SETTINGS)[number]>;
}
