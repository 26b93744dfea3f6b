/** The same job on a grid of half the cells each way, from which a steady run can start. */
import { InputError } from "../../core/input/input-error.js";
import type { Condition } from "../boundaries/rules.js";
import { checkCells } from "../mesh/grids/cell-geometry.js";
import { indexFrom } from "../mesh/grids/indices.js";
import { StructuredGrid } from "../mesh/grids/structured-grid.js";
import { Block, isStructured, ownJoins } from "./block.js";
import type { Job } from "./job.js";

/** A row of fewer cells stays as it is. */
const SHORTEST_ROW = 8;
/** A grid of fewer cells takes so little time that a coarser one would save none. */
const FEWEST_CELLS = 500;

/** It depends on the count alone, so faces that are joined still match. */
const coarseCount = (count: number): number => (count < SHORTEST_ROW ? count : Math.ceil(count / 2));

/** For each vertex along a row of the coarser grid, its index in the finer. */
export function keptVertices(count: number): number[] {
  const coarse = coarseCount(count);
  return Array.from({ length: coarse + 1 }, (_, n) => Math.round((n * count) / coarse));
}

function coarserGrid(grid: StructuredGrid): StructuredGrid {
  const kept = grid.cells.map(keptVertices);
  const size = indexFrom((axis) => Math.min(kept[axis].length, grid.size[axis]));
  const coarse = StructuredGrid.of(size, (vertex) => grid.vertex(indexFrom((axis) => kept[axis][vertex[axis]])));
  checkCells(coarse);
  return coarse;
}

/**
 * There is none if the job has a first guess of its own, or code that may count on the grid's indices, or if its grid cannot
 * be coarsened enough to pay.
 */
export function coarserJob(job: Job): Job | undefined {
  const { blocks, hooks } = job;
  const isPlain = (block: Block): boolean =>
    typeof block.initialState !== "function" &&
    block.sides.every((side) => !(block.boundaries[side] as Condition).unsteady);
  if (!blocks.every(isStructured) || !blocks.every(isPlain) || Object.keys(hooks).length > 0) return undefined;
  if (job.cellCount < FEWEST_CELLS) return undefined;
  try {
    const coarse = job.on(
      blocks.map(
        ({ id, label, grid, initialState, boundaries, site }) =>
          new Block(id, label, coarserGrid(grid), initialState, ownJoins(boundaries), site),
      ),
    );
    return coarse.cellCount < 0.6 * job.cellCount ? coarse : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
