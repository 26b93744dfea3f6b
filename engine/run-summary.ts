/** How far a run has got, as its caller and `run.json` are told. */
import type { BackEnd } from "./compiler/back-ends.js";
import type { Clock } from "./integrators/clock.js";
import { hasConverged } from "./integrators/convergence.js";
import type { Job } from "./job/job.js";
import { equationsOf } from "./output/quantities.js";
import type { Simulation } from "./simulation.js";

export interface RunSummary {
  readonly backend: BackEnd;
  readonly threads: number;
  readonly ranks: number;
  readonly cells: number;
  readonly steps: number;
  /** The flow's time, and the last step's size, in s. */
  readonly time: number;
  readonly dt: number;
  /** Attempts at a step that left an invalid cell, and were made again with a smaller one. */
  readonly retries: number;
  /** Invalid cells that `config.adjust_invalid_cell_data` replaced. */
  readonly repairs: number;
  /** Steps in which some cells had first-order fluxes to stay positive, and the sum over those steps of such cells. */
  readonly fallbackSteps: number;
  readonly fallbackCells: number;
  /** Whether it has met one of its tolerances. */
  readonly converged: boolean;
  /** The latest residual, over the largest of the first steps. */
  readonly residual?: number;
  /** Those of `mass`, `momentum`, `energy`, `species` and `scalars`, each over the largest that it has been. */
  readonly residuals?: Readonly<Record<string, number>>;
  /** @internal In a steady run: its CFL number, and the steps that this leg has taken on coarser grids. */
  readonly cfl?: number;
  readonly coarseSteps?: number;
  /** @internal The cells of the grid that it is on, if that is a coarser one. */
  readonly coarseCells?: number;
  /** @internal The step at which its limiter was frozen for good, and the relative residual that a free one left. */
  readonly frozen?: { readonly step: number; readonly residual: number };
  /** @internal Whether its mesh's gradients had to be flattened at shocks. */
  readonly flattened?: boolean;
}

function residualsByVariable(job: Job, { convergence: { latest, largest = [] } }: Clock): RunSummary["residuals"] {
  if (!latest) return undefined;
  const equations = equationsOf(job);
  const entries = [...new Set(equations.map(({ key }) => key))].map((key): [string, number] => {
    const [now, most] = [latest.byEquation, largest].map((norms) =>
      Math.hypot(...norms.filter((_, e) => equations[e].key === key)),
    );
    return [key, most > 0 ? now / most : 0];
  });
  return Object.fromEntries(entries);
}

/** @internal */
export function summaryOf(
  { job, semi: { executor, ranks, partition }, sequence }: Simulation,
  clock: Clock,
): RunSummary {
  const { step: steps, time, dt, retries, repairs, fallbackSteps, fallbackCells, convergence, steering } = clock;
  const { phase, frozenAt = 0, thawed = [] } = steering ?? {};
  return {
    ...{ backend: executor.code.backend, threads: executor.threads, ranks: ranks.size, cells: partition.cellCount },
    ...{ steps, time, dt, retries, repairs, fallbackSteps, fallbackCells },
    converged: hasConverged(job.settings, convergence),
    residual: convergence.latest?.relative,
    residuals: residualsByVariable(job, clock),
    cfl: convergence.latest?.cfl,
    coarseSteps: sequence?.steps,
    coarseCells: sequence?.cells,
    flattened: steering?.flattening ? true : undefined,
    frozen:
      phase === "frozen"
        ? { step: frozenAt, residual: thawed[thawed.length - 1] / (convergence.reference?.scaled ?? 1) }
        : undefined,
  };
}
