import type { Mixture } from "../../gas/thermo/mixture.js";
import type { Mechanism } from "../../kinetics/mechanism.js";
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
  "flux_calculator",
  "compression_tolerance",
  "shear_tolerance",
  "T_frozen",
] as const;

/** All that a job's kernels are compiled for, as plain data. */
export interface Physics {
  readonly gas: Mixture;
  readonly mechanism?: Mechanism;
  readonly settings: Pick<Settings, (typeof COMPILED_SETTINGS)[number]>;
}
