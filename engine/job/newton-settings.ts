/** What follows, for the other settings, from a steady run or from implicit time steps. Both use Newton's method. */
import { refuse } from "./setting-conflicts.js";
import type { Settings } from "./settings.js";
import { isSteady, TOLERANCES } from "./steady-settings.js";
import { backwardOrderOf } from "./time-schemes.js";

type Keys = readonly (keyof Settings)[];

export const usesNewton = (settings: Settings): boolean =>
  isSteady(settings) || backwardOrderOf(settings.gasdynamic_update_scheme) > 0;

/** These hold whatever is given. Reactions and users' sources are in the residual, and nothing waits for a time that never comes. */
export function newtonNeeds(settings: Settings): Partial<Settings> {
  if (!usesNewton(settings)) return {};
  const common = { chemistry_update: "integral", eval_udf_source_terms_at_each_stage: true } as const;
  if (!isSteady(settings)) return common;
  const delays = { interpolation_delay: 0, viscous_delay: 0, reaction_time_delay: 0, reaction_fraction_schedule: [] };
  return { ...common, ...delays, with_local_time_stepping: false, block_marching: false };
}

export const newtonDefaults = (settings: Settings): Partial<Settings> => ({
  ...newtonNeeds(settings),
  ...(usesNewton(settings) && settings.dimensions === 3 && { preconditioner_cells: 16384 }),
  ...(isSteady(settings) && { stop_on_relative_residual: 1e-8, max_step: 2000, entropy_budget: false }),
});

export function checkNewton(settings: Settings): void {
  const scheme = `'${settings.gasdynamic_update_scheme}' steps`;
  const stop = TOLERANCES.find((key) => settings[key] > 0);
  if (stop && settings.block_marching)
    refuse(stop, `config.${stop} cannot stop block marching, which steps only part of the flow. Remove one of them.`);
  if (!usesNewton(settings)) return;
  if (settings.discretization === "dg")
    refuse(
      "discretization",
      `the discontinuous Galerkin method cannot be used with ${isSteady(settings) ? "the steady solver" : scheme}. ` +
        "Use 'fv', or take explicit steps until config.stop_on_relative_residual is met.",
    );
  for (const key of ["block_marching", "with_local_time_stepping"] as const)
    if (settings[key])
      refuse(key, `config.${key} cannot be used with ${scheme}. For a steady flow, set config.solver_mode = 'steady'.`);
}

const OF_TIME: Keys = [
  ...(["gasdynamic_update_scheme", "cfl_value", "cfl_schedule", "cfl_count", "stringent_cfl", "dt_init"] as const),
  ...(["dt_max", "fixed_time_step", "with_local_time_stepping", "local_time_stepping_limit_factor"] as const),
  ...(["max_attempts_for_step", "dt_collapse_ratio", "max_time", "dt_plot", "dt_history", "dt_loads"] as const),
  ...(["block_marching", "interpolation_delay", "viscous_signal_factor", "viscous_delay"] as const),
  ...(["viscous_factor_increment", "reaction_time_delay", "reaction_fraction_schedule"] as const),
];
const OF_EXPLICIT_STEPS: Keys = ["adjust_invalid_cell_data", "chemistry_update", "eval_udf_source_terms_at_each_stage"];
const OF_STEADY_RUNS: Keys = [
  "steps_between_snapshots",
  "total_snapshots",
  "steps_between_loads",
  "grid_sequencing",
  "freeze_limiter",
];
const OF_DUAL_TIME: Keys = ["dual_time_tolerance", "dual_time_iterations"];

/** The settings that this kind of run does not read. */
export function idleWithNewton(settings: Settings, hasMesh: boolean): { keys: Keys; when: string }[] {
  if (isSteady(settings))
    return [
      { keys: [...OF_TIME, ...OF_EXPLICIT_STEPS, ...OF_DUAL_TIME], when: "in a steady run" },
      { keys: hasMesh ? [] : ["positivity_fallback"], when: "in a steady run on structured blocks" },
      { keys: hasMesh ? ["grid_sequencing"] : [], when: "with unstructured blocks" },
    ];
  const ofSteadyRuns = { keys: OF_STEADY_RUNS, when: "without config.solver_mode = 'steady'" };
  if (usesNewton(settings))
    return [
      ofSteadyRuns,
      {
        keys: [...OF_EXPLICIT_STEPS, "positivity_fallback"],
        when: `with '${settings.gasdynamic_update_scheme}' steps`,
      },
    ];
  return [
    ofSteadyRuns,
    { keys: OF_DUAL_TIME, when: "without 'bdf1' or 'bdf2' steps" },
    { keys: ["preconditioner_cells"], when: "without config.solver_mode = 'steady', or 'bdf1' or 'bdf2' steps" },
  ];
}
