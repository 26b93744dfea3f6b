/** The commands that run a flow, as one process or as each of several that mpirun has started. */
import type { Job } from "../../engine/job/job.js";
import { forgetLaunch, launchOf } from "../../engine/runtime/ranks/launcher.js";
import { machineOf } from "../../engine/runtime/ranks/machine.js";
import { ALONE, type Ranks } from "../../engine/runtime/ranks/ranks.js";
import { InputError } from "../../core/input/input-error.js";
import type { DeckOptions } from "../bindings/deck.js";
import { onWarning, reportOf } from "./reports.js";

export async function onEveryRank(name: string, work: (ranks: Ranks) => Promise<void>): Promise<void> {
  const launch = launchOf();
  if (!launch) return work(ALONE);
  const { MpiRanks, RankFailure } = await import("../../engine/runtime/ranks/mpi.js");
  const ranks = new MpiRanks(launch);
  forgetLaunch();
  try {
    await work(ranks);
    ranks.leave();
  } catch (error) {
    ranks.fail(error instanceof RankFailure ? error.message : reportOf(error, name));
  }
}

function checkSameJob({ settings, blocks }: Job, ranks: Ranks): void {
  const outlines = blocks.map(({ grid }) => [grid.cells, grid.coordinates.reduce((total, value) => total + value)]);
  const own = JSON.stringify([settings, outlines]);
  if (ranks.once(() => own) === own) return;
  throw new InputError(
    "the ranks have made different jobs. Give them all one deck, whose grids and settings do not depend on the clock or the node.",
  );
}

/**
 * Every rank runs the deck, but only the one that is `heard` prints, and changes to files are made once. Users'
 * functions that are called during the run see different cells on each rank, so then every rank prints and writes.
 */
export function jobOnEveryRank(ranks: Ranks, heard: boolean, load: (options: DeckOptions) => Job): Job {
  let loading = true;
  const { here, memory } = machineOf(ranks);
  const job = load({
    memory: (memory * ranks.size) / here,
    onOutput: (bytes) => void (loading && !heard ? 0 : process.stdout.write(bytes)),
    onWarning: (message) => (loading && !heard ? undefined : onWarning(message)),
    once: (effect) => (loading ? ranks.once(effect) : effect()),
  });
  loading = false;
  if (ranks.size > 1) checkSameJob(job, ranks);
  return job;
}
