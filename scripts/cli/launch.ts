/** The commands that run a flow, as one process or as each of several that mpirun has started. */
import type { Job } from "../../engine/job/job.js";
import { launchOf } from "../../engine/ranks/launcher.js";
import { ALONE, type Ranks } from "../../engine/ranks/ranks.js";
import type { ScriptOptions } from "../lua/workspace.js";
import { onWarning, reportOf } from "./reports.js";

export async function onEveryRank(name: string, work: (ranks: Ranks) => Promise<void>): Promise<void> {
  const launch = launchOf();
  if (!launch) return work(ALONE);
  const { MpiRanks, RankFailure } = await import("../../engine/ranks/mpi.js");
  const ranks = new MpiRanks(launch);
  try {
    await work(ranks);
    ranks.leave();
  } catch (error) {
    ranks.fail(error instanceof RankFailure ? error.message : reportOf(error, name));
  }
}

/**
 * Every rank runs the deck, but only one is heard, and its changes to files are made once. The functions that the deck
 * leaves for the run are called for different cells on each rank, so they all act and speak.
 */
export function jobOnEveryRank(ranks: Ranks, heard: boolean, load: (options: ScriptOptions) => Job): Job {
  let loading = true;
  const job = load({
    onOutput: (bytes) => void (loading && !heard ? 0 : process.stdout.write(bytes)),
    onWarning: (message) => (loading && !heard ? undefined : onWarning(message)),
    once: (effect) => (loading ? ranks.once(effect) : effect()),
  });
  loading = false;
  return job;
}
