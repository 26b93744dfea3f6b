/** Eilmer's `config` options that Jackdaw has no setting for. */
import type { ForeignKeys, Lack } from "../../core/input/record.js";

const names = (list: string): string[] => list.trim().split(/\s+/);

/** Switches for Eilmer's own files, printing and threads. */
const HOUSEKEEPING = names(`
  apply_bcs_in_parallel control_count print_count verbosity_level report_invalid_cells flow_format grid_format
  new_flow_format include_quality base_file_name halt_now nic_write njc_write nkc_write do_shock_detect
  field_format write_transient_residuals`);

/** Options that act only through a feature which is waived or refused below. */
const DORMANT = names(`
  turbulence_prandtl_number turbulence_schmidt_number max_mu_t_factor transient_mu_t_factor turbulent_signal_factor
  freestream_turbulent_intensity tci_model flowstate_limits_max_tke flowstate_limits_min_tke
  allow_reconstruction_for_turbulent_variables allow_reconstruction_for_energy_modes
  residual_smoothing_type residual_smoothing_weight
  residual_smoothing_iterations udf_grid_motion_file energy_exchange_file T_frozen_energy number_init_passes
  wall_temperature_on_init shock_detector_freeze_step shock_fitting_delay shock_fitting_scale_factor
  shock_fitting_allow_flow_reconstruction run_time_loads_count DFT_n_modes DFT_step_interval suggested_low_T_value
  shear_stress_relative_limit thermionic_emission_bc_time_delay divergence_cleaning divB_damping_length
  field_conductivity_model electric_field_count udf_solid_source_terms_file coupling_with_solid_domains
  solid_domain_augmented_deriv_avg FEMModel MHD_resistive MHD_static_field c_h ac_alpha
  allow_interpolation_for_sensitivity_matrix perturbation_for_real_differences fluid_solid_bc_use_heat_transfer_coeff
  radiation_energy_dump_allowed radiation_energy_dump_temperature_limit shock_fitting_assume_symmetry_at_first_point
  shock_fitting_filter_velocity_scale solid_domain_cfl solid_has_homogeneous_properties solid_has_isotropic_properties
  user_specified_velocities_are_in_non_rotating_frame with_super_time_stepping_flexible_stages write_vertex_velocities`);

/** For each feature, the options that ask for it and their values that do not. */
type Features = Record<string, Record<string, unknown>>;

const WAIVED: Features = {
  "other places for gradients than cell centres": {
    spatial_deriv_locn: "cells",
    include_ghost_cells_in_spatial_deriv_clouds: true,
    use_viscosity_from_cells: true,
    upwind_vertex_gradients: true,
  },
  "a separate viscous update, or a limit on shear": {
    separate_update_for_viscous_terms: false,
    apply_shear_stress_relative_limit: false,
  },
  "other variants of the reconstruction": {
    interpolate_in_local_frame: true,
    allow_reconstruction_for_species: true,
    scale_species_after_reconstruction: true,
    enforce_species_density_positivity: false,
    apply_heuristic_pressure_based_limiting: false,
    n_ghost_cell_layers: 2,
  },
  "a limiter that is frozen in a transient run": { freeze_limiter_on_step: 1000000000 },
  "a switch for AUSMDV's entropy fix, which is always on": { apply_entropy_fix: true },
  "other variants of the shock detector": {
    shock_detector: "PJ",
    shock_detector_smoothing: 0,
    strict_shock_detector: true,
  },
  "a shock detector that is frozen in a transient run": { frozen_shock_detector: false },
  "other variants of split chemistry": { strang_splitting: "full_T_full_R", nsteps_of_chemistry_ramp: -1 },
  "residual smoothing, so the CFL number may need to be lower": { residual_smoothing: false },
  "limits on the flow state, beyond its being a gas": {
    flowstate_limits_min_temp: 0,
    flowstate_limits_max_temp: undefined,
    flowstate_limits_min_pressure: undefined,
    flowstate_limits_max_velocity: undefined,
    ignore_low_T_thermo_update_failure: false,
  },
  "a factor on the CFL number (set cfl_value)": { cfl_scale_factor: 1 },
  "another definition of a cell's centre": { true_centroids: false },
  "damping at outflows": { damped_outflow: false },
  "smoothing the initial state at walls": { diffuse_wall_bcs_on_init: false },
  "that extra output": {
    do_temporal_DFT: false,
    do_flow_average: false,
    save_viscous_gradients: false,
    save_convective_gradients: false,
    save_limiter_values: false,
    save_residual_values: false,
    save_timestep_values: false,
    snapshot_count: undefined,
    number_total_snapshots: 0,
    write_flow_solution_at_step: -1,
    write_loads_at_step: -1,
  },
};

const REFUSED: Features = {
  turbulence: { turbulence_model: "none" },
  "a moving grid": { grid_motion: "none" },
  magnetohydrodynamics: { MHD: false },
  radiation: { radiation: false },
  "an electric field": { solve_electric_field: false },
  "electrons that follow the ions": { sticky_electrons: false },
  "artificial compressibility": { artificial_compressibility: false },
  "a high-order flux": { high_order_flux_calculator: false },
  "loads for moving bodies": { compute_run_time_loads: false },
  solids: { udf_solid_source_terms: false },
};

/** Waived options that only help Eilmer to converge. Our steady solver steers itself, so a steady deck is not warned of them. */
export const STEADY_HINTS = names(`
  freeze_limiter_on_step frozen_shock_detector residual_smoothing cfl_scale_factor diffuse_wall_bcs_on_init`);

function byKey(features: Features): Record<string, Lack> {
  return Object.fromEntries(
    Object.entries(features).flatMap(([feature, options]) =>
      Object.entries(options).map(([key, harmless]): [string, Lack] => [key, { feature, harmless }]),
    ),
  );
}

export const FOREIGN_SETTINGS = {
  inert: [...HOUSEKEEPING, ...DORMANT],
  waived: byKey(WAIVED),
  refused: byKey(REFUSED),
} satisfies ForeignKeys;
