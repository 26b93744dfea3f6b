/** Which discretisation each block of a job has. */
import { isStructured, type StructuredBlock, type UnstructuredBlock } from "../job/block.js";
import type { Job } from "../job/job.js";
import { usesNewton } from "../job/newton-settings.js";
import { hasElements } from "../job/scheme-settings.js";
import { Adjacency } from "../mesh/interfaces/adjacency.js";
import { MergedBlock } from "../mesh/merged-block.js";
import { Partition } from "../runtime/partition.js";
import { SpectralElements } from "./dg/elements.js";
import type { Discretisation } from "./discretisation.js";
import { StructuredVolumes } from "./structured/structured-volumes.js";
import { UnstructuredVolumes } from "./unstructured/unstructured-volumes.js";

/** By the id of a block, the array that it is merged into. Block marching steps each slice by itself, so it merges none. */
function mergedArrays({ arrays, blocks, settings }: Job): Map<number, MergedBlock<StructuredBlock>> {
  const merged = (settings.block_marching || hasElements(settings) ? [] : arrays).flatMap(({ parts, blocks: own }) => {
    const members = own.map(({ id }) => blocks[id]);
    return members.every(isStructured) ? new MergedBlock(members, parts) : [];
  });
  return new Map(merged.filter(({ isWhole }) => isWhole).flatMap((array) => array.blocks.map(({ id }) => [id, array])));
}

/** In the order of their first blocks. */
export function discretisationsOf(job: Job): Discretisation[] {
  const [arrays, adjacency] = [mergedArrays(job), new Adjacency(job.blocks)];
  return job.blocks.flatMap((block): Discretisation[] => {
    if (!isStructured(block)) return [new UnstructuredVolumes(job, block as UnstructuredBlock, adjacency)];
    if (block.elements) return [new SpectralElements(job, block)];
    const merged = arrays.get(block.id) ?? new MergedBlock([block]);
    return merged.blocks[0] === block ? [new StructuredVolumes(job, merged)] : [];
  });
}

export const partitionOf = (job: Job, ranks: number): Partition<Discretisation> =>
  new Partition(discretisationsOf(job), job.blocks, ranks, {
    isUneven: job.model.equations.react !== undefined,
    schwarzCells: usesNewton(job.settings) ? job.settings.preconditioner_cells : undefined,
  });
