/** How much memory a job takes, found without allocating any of it. */
import { InputError } from "../core/input/input-error.js";
import { memoryLimit } from "../core/memory-limit.js";
import { sum } from "../core/numerics/sums.js";
import { partitionOf } from "./discretisations/discretisations.js";
import { structuredSize } from "./discretisations/structured/structured-volumes.js";
import { storageOf } from "./integrators/schemes.js";
import type { Job } from "./job/job.js";
import { modelOf, physicsOf } from "./job/model.js";
import type { Index } from "./mesh/grids/indices.js";
import { FLOAT_BYTES } from "./runtime/arena.js";

/** What Node, Lua and the kernels take, whatever the grid. */
const RUNTIME_BYTES = 1e8;

/** About what the tables of a tile's calls take, with its boundary data and lists of ghost cells. */
const NUMBERS_PER_TILE = 2000;

/** What the arrays of a structured block of this many cells take, in a job whose other blocks are not known yet. */
export function structuredBytes(
  { gas, settings, ...rest }: Pick<Job, "settings" | "gas" | "zones" | "hooks">,
  cells: Index,
): number {
  const job = { ...rest, gas, settings, model: modelOf(physicsOf(gas, settings)) } as Job;
  return FLOAT_BYTES * structuredSize(job, cells, storageOf(job).arrays);
}

/** The patches of all ranks together. */
function patchBytes(job: Job): number {
  const width = storageOf(job).arrays;
  return (
    FLOAT_BYTES *
    sum(
      partitionOf(job, 1).patches.map(
        ({ layout, box, tiles }) => layout.sizeOf(box, width) + tiles.length * NUMBERS_PER_TILE,
      ),
    )
  );
}

/** Every process has its own copy of these. */
const processBytes = ({ blocks }: Job): number =>
  RUNTIME_BYTES + sum(blocks.map(({ grid }) => grid.coordinates.byteLength));

/** About how many bytes the job takes when it runs in one process. */
export function memoryEstimate(job: Job): number {
  return patchBytes(job) + processBytes(job);
}

const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(3))} GB`;

/**
 * Refuses a job whose share on this machine is larger than its memory.
 * @param ranks How many processes share the job, and how many of them are on this machine.
 */
export function checkMemory(job: Job, ranks = { all: 1, here: 1 }, limit = memoryLimit()): void {
  const needed = ranks.here * (patchBytes(job) / ranks.all + processBytes(job));
  if (needed <= limit) return;
  const where = ranks.all > 1 ? ` for the ${ranks.here} of its ${ranks.all} ranks on one machine` : "";
  throw new InputError(
    `this job needs about ${gigabytes(needed)} of memory${where}, but only ${gigabytes(limit)} is there to use. ` +
      "Use fewer cells or species, a larger machine, or more machines through mpirun.",
  );
}
