/** What to tell the user of a steady run that cannot converge, or only just. */
import type { Job } from "../../job/job.js";
import { cellPlace } from "../breakdown.js";
import type { Clock } from "../clock.js";
import type { CellResidual } from "../newton/largest-residuals.js";

/** @param equations The name of each. */
export function stallOf(job: Job, clock: Clock, worst: readonly CellResidual[], equations: readonly string[]): string {
  const { settings } = job;
  const [{ steering, convergence, step }, tolerance] = [clock, settings.stop_on_relative_residual];
  const relative = convergence.latest?.relative ?? NaN;
  const advice = [
    steering?.stall === "diverged" && "Check the initial state, the conditions and the grid at those cells.",
    steering?.stall === "stalled" &&
      "The flow may have no steady state: a transient run, with config.gasdynamic_update_scheme = 'bdf2', would show that.",
    !settings.freeze_limiter && "Try config.freeze_limiter = true.",
    "At a strong shock, try a more dissipative config.flux_calculator such as 'hanel', or a grid that follows the shock.",
    relative < 1e-6 && tolerance > 0 && "If this residual will do, raise config.stop_on_relative_residual.",
  ];
  return [
    steering?.stall === "diverged"
      ? `the steady run diverged at step ${step}: no step in pseudo-time, however small, gave a valid flow.`
      : `the steady run stalled at step ${step}: its residual has stopped falling.`,
    `Its best state has a relative residual of ${relative.toExponential(1)}, which is largest in:`,
    ...worst.map((one) => `  ${cellPlace(job, one)}: ${equations[one.equation]}`),
    advice.filter(Boolean).join(" "),
  ].join("\n");
}

/** A limiter that only switches in a few cells leaves less of the first residual than this. */
const DOUBTFUL = 0.05;

/** @param frozen The relative residual that a free limiter gives, if it was frozen. */
export const doubtsOfFreezing = (frozen?: { readonly residual: number }): string[] =>
  frozen && frozen.residual > DOUBTFUL
    ? [
        `only the frozen limiter holds this flow steady: a free one leaves a relative residual of ${frozen.residual.toExponential(1)}. ` +
          "The real flow may be unsteady. To see, resume it with config.solver_mode = 'transient'.",
      ]
    : [];
