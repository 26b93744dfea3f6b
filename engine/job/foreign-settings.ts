/** Eilmer's `config` options that Jackdaw has no setting for. */
import type { ForeignKeys, Lack } from "../../gas/input/record.js";

const names = (list: string): string[] => list.trim().split(/\s+/);

/** Switches for Eilmer's own files, printing and threads. */
const HOUSEKEEPING = names(`
  apply_bcs_in_parallel control_count print_count verbosity_level report_invalid_cells flow_format grid_format
  new_flow_format include_quality`);

/** Options that act only through a feature which is refused below. */
const DORMANT = names(`
  viscous_signal_factor viscous_delay viscous_factor_increment separate_update_for_viscous_terms spatial_deriv_calc
  spatial_deriv_locn include_ghost_cells_in_spatial_deriv_clouds use_viscosity_from_cells diffusion_coefficient_type
  lewis_number turbulence_prandtl_number turbulence_schmidt_number max_mu_t_factor transient_mu_t_factor
  turbulent_signal_factor M_inf unstructured_limiter use_extended_stencil nib njb nkb propagate_inflow_data
  local_time_stepping_limit_factor residual_smoothing_type residual_smoothing_weight residual_smoothing_iterations
  udf_source_terms_file udf_grid_motion_file energy_exchange_file T_frozen_energy dt_loads boundary_groups_for_loads
  number_init_passes wall_temperature_on_init shock_detector_freeze_step shock_fitting_delay max_invalid_cells`);

/** For each feature, the options that ask for it and their values that do not. */
const LACKING: Record<string, Record<string, unknown>> = {
  "viscous flow": { viscous: false },
  "species diffusion": { mass_diffusion_model: "none" },
  turbulence: { turbulence_model: "none" },
  "a moving grid": { grid_motion: "none" },
  magnetohydrodynamics: { MHD: false },
  radiation: { radiation: false },
  "an electric field": { solve_electric_field: false },
  gravity: { gravity: undefined },
  "user-defined terms": { udf_source_terms: false, udf_supervisor_file: "" },
  "block marching": { block_marching: false },
  "local time steps": { with_local_time_stepping: false, residual_smoothing: false },
  "a schedule": { cfl_schedule: [], reaction_fraction_schedule: [], interpolation_delay: 0, start_time: 0 },
  "another coupling of chemistry": {
    chemistry_update: "split",
    strang_splitting: "full_T_full_R",
    sticky_electrons: false,
  },
  "another reconstruction": {
    thermo_interpolator: "rhou",
    interpolate_in_local_frame: true,
    allow_reconstruction_for_species: true,
    scale_species_after_reconstruction: true,
    suppress_reconstruction_at_boundaries: false,
    suppress_reconstruction_at_shocks: false,
    suppress_radial_reconstruction_at_xaxis: false,
    apply_heuristic_pressure_based_limiting: false,
    high_order_flux_calculator: false,
  },
  "AUSMDV without its entropy fix": { apply_entropy_fix: true },
  "another shock detector": { shock_detector_smoothing: 0, strict_shock_detector: true, frozen_shock_detector: false },
  "the repair of invalid cells": { adjust_invalid_cell_data: false },
  "limits on the flow state": {
    flowstate_limits_min_temp: 0,
    flowstate_limits_max_temp: undefined,
    flowstate_limits_max_velocity: undefined,
  },
  "smoothing at walls": { diffuse_wall_bcs_on_init: false },
  "files of wall loads": { write_loads: false, compute_run_time_loads: false },
  "a running Fourier transform": { do_temporal_DFT: false },
};

export const FOREIGN_SETTINGS = {
  inert: [...HOUSEKEEPING, ...DORMANT],
  refused: Object.fromEntries(
    Object.entries(LACKING).flatMap(([feature, options]) =>
      Object.entries(options).map(([key, harmless]): [string, Lack] => [key, { feature, harmless }]),
    ),
  ),
} satisfies ForeignKeys;
