/** The options of a deck's `config` for steady flow, for convergence and for implicit time steps. */
import { boolean, choice, integerFrom, nonNegative, numberThat } from "../../core/input/readers.js";
import { setting } from "../../core/input/setting.js";

const fraction = numberThat("a number above 0 and below 1", (value) => value > 0 && value < 1);

export const STEADY_SETTINGS = {
  solver_mode: setting(
    choice(["transient", "steady"]),
    "transient",
    "Follow the flow in time, or find its steady state by Newton's method.",
  ),
  stop_on_relative_residual: setting(
    nonNegative,
    0,
    "The run has converged when its residual is this fraction of the largest of its first steps. With 0 it never has. In a steady run the default is 1e-8.",
  ),
  stop_on_absolute_residual: setting(
    nonNegative,
    0,
    "The same, when the Euclidean norm of dU/dt over all cells and equations, in SI units, is this small.",
  ),
  stop_on_mass_balance: setting(
    nonNegative,
    0,
    "The same, when the net flow of mass into the domain is this small, in kg/s.",
  ),
  reference_residual_steps: setting(
    integerFrom(0),
    10,
    "How many steps count as the first, for stop_on_relative_residual.",
  ),
  steps_between_snapshots: setting(
    integerFrom(0),
    0,
    "Steps between the snapshots of a steady run. With 0 it writes only its first and last.",
  ),
  total_snapshots: setting(
    integerFrom(0),
    0,
    "Once a steady run has this many snapshots after its first, each replaces the one before. With 0 none does.",
  ),
  steps_between_loads: setting(
    integerFrom(0),
    0,
    "With write_loads, steps between the files of loads of a steady run. It always writes one at its end.",
  ),
  grid_sequencing: setting(boolean, true, "Start a steady run on structured blocks from its answer on coarser grids."),
  freeze_limiter: setting(
    boolean,
    true,
    "Freeze the limiter and the shock detector if they keep a steady run from converging.",
  ),
  preconditioner_cells: setting(
    integerFrom(1),
    4096,
    "The most cells that Newton's method preconditions together, on one MPI rank. Fewer let more ranks work, but take more iterations. The default in 3D is 16384.",
  ),
  dual_time_tolerance: setting(
    fraction,
    1e-4,
    "The factor by which the residual must fall in each 'bdf1' or 'bdf2' step.",
  ),
  dual_time_iterations: setting(integerFrom(1), 30, "The most Newton iterations in such a step."),
};

export const isSteady = ({ solver_mode }: { readonly solver_mode: string }): boolean => solver_mode === "steady";

export const TOLERANCES = ["stop_on_relative_residual", "stop_on_absolute_residual", "stop_on_mass_balance"] as const;

export const hasTolerance = (settings: Readonly<Record<(typeof TOLERANCES)[number], number>>): boolean =>
  TOLERANCES.some((key) => settings[key] > 0);
