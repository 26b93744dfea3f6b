/**
 * The keys of Eilmer's tables of steady settings. Hints only steer Eilmer's own iteration. Jackdaw's solver steers
 * itself, so it checks their types and does without them.
 */
import { oneOf, stepCount } from "../../engine/job/setting-readers.js";
import {
  boolean,
  integerFrom,
  listOf,
  nonNegative,
  number,
  numberThat,
  optional,
  text,
  type Reader,
} from "../../core/input/readers.js";
import { record, type Fields } from "../../core/input/record.js";

function hints(lists: { switches: string; numbers: string; words?: string; lists?: string; tables?: string }): Fields {
  const each = (names = "", reader: Reader<unknown>): [string, Reader<unknown>][] =>
    (names.match(/\w+/g) ?? []).map((name) => [name, optional(reader)]);
  return Object.fromEntries([
    ...each(lists.switches, boolean),
    ...each(lists.numbers, {
      ...number,
      read: (value, site) => (value === Infinity ? value : number.read(value, site)),
    }),
    ...each(lists.words, text),
    ...each(lists.lists, listOf(number)),
    ...each(lists.tables, listOf(listOf(number))),
  ]);
}

export const GLOBAL_HINTS = hints({
  tables: `cfl_schedule`,
  switches: `inviscid_cfl_only use_line_search use_scaling_in_line_search use_physicality_check use_scaling use_fgmres
    use_preconditioner use_tapered_blending use_real_valued_frechet_derivative`,
  numbers: `max_consecutive_bad_steps line_search_order allowable_relative_mass_change min_relaxation_factor_for_update
    min_relaxation_factor_for_cfl_growth max_linear_solver_iterations max_linear_solver_restarts
    max_fgmres_preconditioning_iterations frechet_derivative_perturbation preconditioner_perturbation ilu_fill
    steps_between_status steps_between_diagnostics steps_between_command_updates
    steps_between_commands_update freeze_limiter_at_step max_cfl min_cfl cfl_reduction_factor
    relaxation_factor_reduction_factor preconditioner_sub_iterations`,
  words: `preconditioner preconditioner_flux_calculator blending_flux_calculator`,
  lists: `max_steps_in_initial_phases phase_changes_at_relative_residual`,
});

export const PHASE_HINTS = hints({
  switches: `use_local_timestep frozen_preconditioner use_adaptive_preconditioner frozen_limiter_for_jacobian
    frozen_limiter_for_residual frozen_shock_detector use_residual_smoothing use_auto_cfl use_blending_flux_calculator
    tapered_blending enforce_linear_solver_tolerance ignore_stopping_criteria`,
  numbers: `jacobian_interpolation_order steps_between_preconditioner_update linear_solve_tolerance
    fgmres_preconditioning_solve_tolerance threshold_relative_residual_for_cfl_growth start_cfl max_cfl
    auto_cfl_exponent limit_on_cfl_increase_ratio limit_on_cfl_decrease_ratio`,
});

export const EILMER4_HINTS = hints({
  switches: `use_preconditioner use_adaptive_preconditioner use_scaling use_complex_matvec_eval use_physicality_check
    use_line_search inviscid_cfl residual_based_cfl_scheduling include_turb_quantities_in_residual`,
  numbers: `frozen_preconditioner_count start_preconditioning ilu_fill preconditioner_sigma physicality_check_theta
    max_outer_iterations max_restarts number_pre_steps number_start_up_steps cfl_max cfl_min cfl_schedule_length
    cfl0 eta0 tau0 sigma0 p0 cfl1 eta1 tau1 sigma1 p1 eta1_min eta1_max eta_ratio_per_step
    limiter_freezing_residual_reduction limiter_freezing_count write_diagnostics_count`,
  words: `precondition_matrix_type eta_strategy`,
  lists: `cfl_schedule_value_list cfl_schedule_iter_list`,
});

const [count, tolerance] = [optional(stepCount), optional(nonNegative)];

const ALWAYS = { feature: "that switch, and always writes its last step", harmless: true };
const EXTRA = { feature: "that extra output", harmless: false };

export const globalConfig = record(
  {
    max_newton_steps: count,
    stop_on_relative_residual: tolerance,
    stop_on_absolute_residual: tolerance,
    stop_on_mass_balance: optional(number),
    number_of_steps_for_setting_reference_residuals: count,
    number_of_phases: optional(integerFrom(1)),
    total_snapshots: count,
    steps_between_snapshots: count,
    write_loads: optional(boolean),
    steps_between_loads_update: count,
    ...GLOBAL_HINTS,
  },
  {
    waived: {
      write_snapshot_on_last_step: ALWAYS,
      write_diagnostics_on_last_step: ALWAYS,
      write_loads_on_last_step: ALWAYS,
      ...{ write_residual_values: EXTRA, write_limiter_values: EXTRA, write_gradient_values: EXTRA },
    },
  },
);

export const phase = record(
  { residual_interpolation_order: optional(oneOf(1, 2, 3)), ...PHASE_HINTS },
  {
    inert: ["shock_fitting_allow_interpolation", "shock_fitting_scale_factor"],
    refused: { grid_motion_enabled: { feature: "a moving grid", harmless: false } },
  },
);

export const steadyStateSolver = record({
  temporal_integration_mode: optional(
    numberThat("0 (steady), 1 (BDF1) or 2 (BDF2)", (mode) => [0, 1, 2].includes(mode)),
  ),
  number_total_steps: count,
  stop_on_relative_global_residual: tolerance,
  stop_on_absolute_global_residual: tolerance,
  stop_on_mass_balance: optional(number),
  number_total_snapshots: count,
  snapshots_count: count,
  write_loads_count: count,
  ...EILMER4_HINTS,
});
