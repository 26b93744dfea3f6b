/** `jackdaw run`. */
import { basename, extname, join } from "node:path";
import type { Job } from "../../engine/job/job.js";
import { hasElements } from "../../engine/job/scheme-settings.js";
import { hasTolerance, isSteady } from "../../engine/job/steady-settings.js";
import { runJob, type RunOptions, type RunSummary } from "../../engine/run.js";
import { loadDeck } from "../bindings/deck.js";
import { overridesIn } from "../bindings/overrides.js";
import { jobOnEveryRank, onEveryRank } from "./launch.js";
import { Progress } from "./progress.js";
import { onWarning } from "./reports.js";
import { Stopping, type WallClockOptions } from "./stopping.js";
import { counted, figure } from "./wording.js";

function opening(
  { settings, blocks, gas, mechanism }: Job,
  { cells, backend, threads, ranks, steps, time }: RunSummary,
): string[] {
  const [errors, percent] = [
    gas.mixture.table?.errors,
    (fraction: number): string => `${(100 * fraction).toPrecision(2)}%`,
  ];
  return [
    settings.title,
    `${counted(cells, hasElements(settings) ? "node" : "cell")} in ${counted(blocks.length, "block")}; ${gas.speciesNames.join(", ")}` +
      `${mechanism ? ` with ${counted(mechanism.reactions.length, "reaction")}` : ""}; ${backend} kernels on ${ranks > 1 ? `${ranks} ranks of ` : ""}${counted(threads, "thread")}`,
    errors
      ? `The equilibrium table is within ${percent(errors.T)} in T, ${percent(errors.p)} in p and ${percent(errors.a)} in sound speed.`
      : "",
    steps > 0 ? `Resuming from step ${steps}${isSteady(settings) ? "" : `, t = ${time.toExponential(4)} s`}.` : "",
  ];
}

/** Why the run ended. */
function ending({ settings }: Job, summary: RunSummary, { received }: Stopping, resume: string): string {
  const { steps, time, converged, residual, coarseSteps } = summary;
  const [after, taken] = [`after ${process.uptime().toFixed(1)} s`, counted(steps, "step")];
  const left = `a relative residual of ${residual?.toExponential(1)}`;
  const reached = isSteady(settings) ? left : `t = ${time.toExponential(4)} s`;
  if (converged)
    return `Converged to ${left} in ${taken}${coarseSteps ? ` (and ${coarseSteps} on coarser grids)` : isSteady(settings) ? "" : `, at ${reached}`}, ${after}.`;
  const unmet = hasTolerance(settings) && residual !== undefined ? ` It has not converged, and has ${left}.` : "";
  if (!isSteady(settings) && time >= settings.max_time) return `Reached ${reached} in ${taken}, ${after}.${unmet}`;
  if (steps < settings.max_step)
    return `${received ? `Stopped by ${received}` : "Out of time"} at step ${steps}, ${reached}, with a checkpoint. To go on, run with ${resume}.`;
  const goal = isSteady(settings)
    ? "it has converged."
    : `config.max_time = ${figure(settings.max_time, 6)} s.${unmet}`;
  return `Stopped at config.max_step = ${settings.max_step} with ${reached}, before ${goal} To go on, raise max_step and run with ${resume}.`;
}

/** @param resume The option by which the command goes on from its last snapshot. */
export function closing(job: Job, summary: RunSummary, out: string, stopping: Stopping, resume = "--resume"): string[] {
  const { retries, repairs, fallbackSteps, fallbackCells, frozen, flattened } = summary;
  return [
    ending(job, summary, stopping, resume),
    frozen
      ? `The limiter and the shock detector kept switching, at a relative residual of ${frozen.residual.toExponential(1)}, so they were frozen at step ${frozen.step}.`
      : "",
    flattened ? "To keep their pressure positive, cells at strong shocks were taken towards first order." : "",
    retries > 0
      ? `${counted(retries, "attempt")} left an invalid cell, and ${retries === 1 ? "was" : "were"} made again with a smaller time step.`
      : "",
    fallbackSteps > 0
      ? `In ${counted(fallbackSteps, "step")}, first-order fluxes kept density and pressure positive, in ${figure(fallbackCells / fallbackSteps, 2)} cells on average.`
      : "",
    repairs > 0
      ? `${counted(repairs, "invalid cell")} had to be replaced from the cells around, which does not conserve.`
      : "",
    `Results are in ${out}. Open ${join(out, "flow.xdmf")} in ParaView, or the .h5 files with h5py.`,
  ];
}

const say = (lines: string[]): void => console.log(lines.filter(Boolean).join("\n"));

export function run(
  deck: string,
  options: Partial<RunOptions>,
  assignments: readonly string[],
  wallClock: WallClockOptions,
): Promise<void> {
  const out = options.out ?? `${basename(deck, extname(deck))}-results`;
  return onEveryRank("jackdaw", async (ranks) => {
    const [overrides, stopping] = [overridesIn(assignments), new Stopping(wallClock)];
    const job = jobOnEveryRank(ranks, ranks.leads, (script) => loadDeck(deck, { ...script, overrides }));
    const progress = new Progress(job.settings, ranks.size > 1);
    let opened = false;
    const onProgress = (summary: RunSummary): void => {
      if (!ranks.leads) return;
      if (!opened) say(opening(job, summary));
      opened = true;
      progress.update(summary);
    };
    const summary = await runJob(job, {
      ...options,
      ...stopping.options,
      out,
      overrides,
      ranks,
      onProgress,
      onWarning,
    }).finally(() => progress.stop());
    if (ranks.leads) say(closing(job, summary, out, stopping));
  });
}
