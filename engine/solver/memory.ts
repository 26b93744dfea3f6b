/** How much memory a job takes, found without allocating any of it. */
import { totalmem } from "node:os";
import { InputError } from "../../core/input/input-error.js";
import { sum } from "../../core/numerics/sums.js";
import { countOf, ORIGIN } from "../mesh/grids/indices.js";
import { Block, isStructured } from "../job/block.js";
import type { Job } from "../job/job.js";
import { FLOAT_BYTES } from "../runtime/arena.js";
import { ElementPatch } from "../discretisations/dg/patch.js";
import { Layout, type Group } from "./layout.js";
import { StructuredPatch } from "../discretisations/structured/patch.js";
import { UnstructuredPatch } from "../discretisations/unstructured/patch.js";

/** What Node, Lua and the kernels take, whatever the grid. */
const RUNTIME_BYTES = 1e8;

const isRenumbered = (block: Block): boolean => block.elements !== undefined || !isStructured(block);

/** Renumbering is slow, and does not change the size, so such a block is taken as one patch. */
function numbersInRenumbered(job: Job, block: Block): number {
  const items = countOf(block.elements?.counts ?? block.grid.cells);
  const whole: Group = { block, box: { from: ORIGIN, size: [items, 1, 1] }, rank: 0, tiles: [] };
  return (block.elements ? ElementPatch : UnstructuredPatch).sizeOf(job, whole);
}

/** The patches of all ranks together. */
function patchBytes(job: Job): number {
  const inRows = job.blocks
    .filter((block) => !isRenumbered(block))
    .map(
      ({ label, grid, initialState, boundaries, site }, id) =>
        new Block(id, label, grid, initialState, boundaries, site),
    );
  const { patches } = new Layout(Object.create(job, { blocks: { value: inRows } }) as Job, 1);
  return (
    FLOAT_BYTES *
    (sum(patches.map(({ box }) => StructuredPatch.sizeOf(job, box))) +
      sum(job.blocks.filter(isRenumbered).map((block) => numbersInRenumbered(job, block))))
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

/** The machine's memory, or the limit of this process's control group if that is less. */
export const memoryLimit = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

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
