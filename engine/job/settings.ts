/** The options of a deck's `config`. Validation, suggestions and docs/settings.md all come from these declarations. */
import { boolean, choice, integerFrom, nonNegative, positive, text, type Site } from "../../core/input/readers.js";
import { judgeForeignKey } from "../../core/input/record.js";
import { positiveOrHuge, setting, type Declaration, type ValuesOf } from "../../core/input/setting.js";
import { NODE_RULES, type NodeName } from "../../core/numerics/line-operators.js";
import { NAVIER_STOKES_SETTINGS } from "../equations/navier-stokes/settings.js";
import { FOREIGN_SETTINGS } from "./foreign-settings.js";
import { LOAD_SETTINGS } from "./load-settings.js";
import { limiterName, oneOf, stepCount, timeTable, updateScheme } from "./setting-readers.js";
import { STEADY_SETTINGS } from "./steady-settings.js";

export const SETTINGS = {
  title: setting(text, "", "Shown when the run starts, and kept with the results."),
  dimensions: setting(oneOf(2, 3), 2, "The number of space dimensions."),
  axisymmetric: setting(boolean, false, "The x axis is an axis of symmetry, and y is the radius."),

  ...NAVIER_STOKES_SETTINGS,
  ...STEADY_SETTINGS,

  gasdynamic_update_scheme: setting(
    updateScheme,
    "predictor-corrector",
    "The time integrator; 'pc' is short for the default. 'backward-euler' and 'implicit-rk1' are point-implicit, and 'bdf1' and 'bdf2' are fully implicit. For 'dg' the default is 'low-storage-rk4', or with the positivity limiter 'ssp-rk43'.",
  ),
  cfl_value: setting(
    positive,
    0.5,
    "The time step, as a fraction of the shortest time that a wave takes to cross a cell.",
  ),
  cfl_schedule: setting(timeTable, [], "CFL numbers, linear between their times, in place of cfl_value."),
  cfl_count: setting(integerFrom(1), 10, "Steps between checks of the time step. It grows at most 1.5 times at each."),
  stringent_cfl: setting(
    boolean,
    false,
    "Use the fastest signal and the smallest width of each cell to find the time step.",
  ),
  dt_init: setting(positive, 1e-3, "The most that the first time step may be, in s."),
  dt_max: setting(positiveOrHuge, 1e-3, "The most that any time step may be, in s."),
  fixed_time_step: setting(boolean, false, "Keep the time step at dt_init."),
  with_local_time_stepping: setting(boolean, false, "Each cell takes its own largest step, for steady flows."),
  local_time_stepping_limit_factor: setting(
    positive,
    10000,
    "The most that a cell's step may exceed the smallest, as a factor.",
  ),
  adjust_invalid_cell_data: setting(
    boolean,
    false,
    "Replace an invalid cell by the mean of its neighbours. This does not conserve.",
  ),
  max_invalid_cells: setting(stepCount, 0, "The most cells of a block that one stage may have replaced."),
  max_attempts_for_step: setting(
    integerFrom(1),
    3,
    "Tries at a step that leaves an invalid cell, each with a fifth of the time step.",
  ),
  positivity_fallback: setting(
    boolean,
    true,
    "Once smaller steps have failed to keep density and pressure positive, give the cells that need it first-order fluxes. This conserves. A steady run on a mesh flattens its gradients at shocks instead.",
  ),
  dt_collapse_ratio: setting(
    nonNegative,
    1e-3,
    "The run stops if its time step stays below this fraction of its largest one for 200 steps. With 0 it never does. In viscous flow the default is 1e-5.",
  ),
  start_time: setting(nonNegative, 0, "The time of the initial state, in s."),
  max_time: setting(positiveOrHuge, 1e-3, "The run ends at this time in s. Its last step may pass it."),
  max_step: setting(stepCount, 100, "The run ends after this many steps."),
  dt_plot: setting(positiveOrHuge, 1e-3, "Time between snapshots, in s."),
  dt_history: setting(positiveOrHuge, 1e-3, "Time between samples of the history points and totals, in s."),
  entropy_budget: setting(
    boolean,
    true,
    "Record the rates of entropy in the history. Each sample then costs about as much as one stage of a step.",
  ),
  write_loads: setting(boolean, false, "Write the loads on some boundaries as the run goes."),
  dt_loads: setting(positiveOrHuge, 1e-3, "Time between files of loads, in s."),
  boundary_groups_for_loads: setting(
    text,
    "loads",
    "The groups of boundaries whose loads are written, separated by commas.",
  ),
  ...LOAD_SETTINGS,

  block_marching: setting(
    boolean,
    false,
    "Settle a supersonic flow from west to east, two slices of blocks at a time.",
  ),
  nib: setting(integerFrom(1), 1, "The number of slices to march through."),
  njb: setting(integerFrom(1), 1, "The number of blocks across a slice in j."),
  nkb: setting(integerFrom(1), 1, "The number of blocks across a slice in k."),
  propagate_inflow_data: setting(boolean, false, "Start each slice from the flow that enters it."),
  save_intermediate_results: setting(
    boolean,
    false,
    "Write snapshots at dt_plot while marching, and not only at the end.",
  ),

  interpolation_order: setting(
    oneOf(1, 2, 3, 4, 5),
    2,
    "1 uses cell values at faces; 2 reconstructs them. With a two-point flux it is the order of TeCNO.",
  ),
  interpolation_delay: setting(nonNegative, 0, "Reconstruction starts at this time, in s."),
  suppress_reconstruction_at_shocks: setting(boolean, false, "Use cell values at the faces of cells at a shock."),
  suppress_reconstruction_at_boundaries: setting(
    boolean,
    false,
    "Use cell values at faces whose stencil reaches past a boundary.",
  ),
  suppress_radial_reconstruction_at_xaxis: setting(
    boolean,
    false,
    "Use cell values at the two faces nearest the axis of symmetry.",
  ),
  apply_limiter: setting(boolean, true, "Limit the reconstruction: on structured blocks, by van Albada's function."),
  epsilon_van_albada: setting(positive, 1e-12, "The ε of van Albada's limiter."),
  unstructured_limiter: setting(
    limiterName,
    "venkat",
    "The limiter of unstructured blocks: Venkatakrishnan's, or Barth and Jespersen's.",
  ),
  smooth_limiter_coeff: setting(
    nonNegative,
    0.3,
    "Venkatakrishnan's K. A larger one limits less, and converges better.",
  ),
  use_extended_stencil: setting(
    boolean,
    false,
    "Take the gradients of every unstructured cell from its neighbours' neighbours too.",
  ),
  extrema_clipping: setting(
    boolean,
    true,
    "Keep each face value between those of its two cells, or in an unstructured block of its stencil.",
  ),
  flux_order: setting(
    oneOf(2, 4, 6),
    2,
    "The order of a two-point flux's conservative part, in finite volumes. By default it is the least that interpolation_order needs.",
  ),

  discretization: setting(
    choice(["fv", "dg"], { aliases: { finite_volume: "fv", discontinuous_galerkin: "dg" } }),
    "fv",
    "Finite volumes, or the discontinuous Galerkin method, in which each cell is an element.",
  ),
  polynomial_degree: setting(oneOf(1, 2, 3, 4, 5, 6, 7), 3, "The degree of the elements."),
  dg_nodes: setting(
    choice(Object.keys(NODE_RULES) as NodeName[]),
    "lobatto",
    "The nodes of the elements. In axisymmetric flow the default is 'gauss'.",
  ),
  entropy_correction: setting(
    boolean,
    false,
    "Make any volume flux conserve entropy, by Abgrall's term. It is the default for a gas that has no conservative flux.",
  ),
  shock_capturing: setting(boolean, false, "Blend elements at shocks with finite volumes around their nodes."),
  positivity_limiter: setting(
    boolean,
    false,
    "Keep the nodes' density, species and temperature positive. By default it is on with shock_capturing.",
  ),

  viscous: setting(boolean, false, "Solve the Navier–Stokes equations."),
  spatial_deriv_calc: setting(
    choice(["least_squares", "divergence"]),
    "least_squares",
    "How gradients are found at cell centres.",
  ),
  viscous_signal_factor: setting(nonNegative, 1, "The weight of diffusion in the check of the time step."),
  viscous_delay: setting(nonNegative, 0, "Viscous terms start at this time, in s."),
  viscous_factor_increment: setting(
    positive,
    0.01,
    "After viscous_delay, viscous terms gain this much of their strength at each step.",
  ),

  udf_source_terms: setting(boolean, false, "Add the sources of a Lua function."),
  udf_source_terms_file: setting(text, "", "The file that defines sourceTerms(t, cell)."),
  eval_udf_source_terms_at_each_stage: setting(
    boolean,
    false,
    "Call sourceTerms at each stage, and not once a step. That is the default for 'dg'.",
  ),
  udf_supervisor_file: setting(text, "", "A file that defines atTimestepStart, atTimestepEnd or atWriteToFile."),
  user_pad_length: setting(
    integerFrom(0),
    0,
    "The length of userPad, a list of numbers that user-defined functions share.",
  ),

  reacting: setting(boolean, false, "Run finite-rate chemistry."),
  reactions_file: setting(text, "chemistry.lua", "The reaction file, prepared or not."),
  reaction_time_delay: setting(nonNegative, 0, "Chemistry starts at this time, in s."),
  reaction_fraction_schedule: setting(
    timeTable,
    [],
    "The fraction of each step for which the gas reacts, linear between its times.",
  ),
  ignition_time_start: setting(nonNegative, 0, "Ignition zones act from this time, in s."),
  ignition_time_stop: setting(nonNegative, 0, "Ignition zones act until this time, or with 0 for ever."),
  chemistry_lag: setting(
    boolean,
    false,
    "A step's first fluxes see the gas as it was before it last reacted, as in Eilmer 4. It is less accurate, and is the default only under e4shared and e4mpi, without elements or a two-point flux.",
  ),
};

export type Settings = ValuesOf<typeof SETTINGS>;

const DECLARATIONS: Readonly<Record<string, Declaration<unknown>>> = SETTINGS;

export function defaultSettings(): Settings {
  return Object.fromEntries(Object.entries(DECLARATIONS).map(([key, declared]) => [key, declared.default])) as Settings;
}

/** Checks one setting and stores it. `site` is that of `config` itself. */
export function applySetting(settings: Settings, key: string, value: unknown, site: Site): void {
  if (Object.hasOwn(DECLARATIONS, key))
    Object.assign(settings, { [key]: DECLARATIONS[key].reader.read(value, site.at(key)) });
  else judgeForeignKey(value, site.at(key), Object.keys(DECLARATIONS), FOREIGN_SETTINGS);
}
