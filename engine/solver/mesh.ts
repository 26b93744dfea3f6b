/** A job's blocks as they lie in memory: cut into patches that have ghost cells, and those into tiles of work. */
import { InputError } from "../../gas/input/input-error.js";
import { sum } from "../../gas/sums.js";
import { Port, WIDEST_VECTOR } from "../compiler/ports.js";
import {
  axisOf,
  contains,
  countOf,
  FACES,
  indexFrom,
  isHigh,
  ORIGIN,
  partition,
  type Box,
  type Index,
} from "../grids/indices.js";
import { cellInFrom, cellsAcross, type Block, type CellAddress, type Join } from "../job/block.js";
import type { Job } from "../job/job.js";
import { Arena, FLOAT_BYTES } from "../parallel/arena.js";
import { fieldsOf, type Fields } from "./fields.js";

export const GHOST_LAYERS = 2;

/** Rows are short enough for a tile's data to stay in the second-level cache. */
const largestPatch = (dimensions: number): Index => (dimensions === 2 ? [128, 512, 1] : [64, 64, 64]);
/** Chemistry is uneven, and smaller tiles share it out better. Each tile repeats one row of faces. */
const ROWS_PER_TILE = { frozen: 16, reacting: 10, solid: 8 };
/** How much of an arena patches may fill. The rest is for call tables and scratch space. */
const ARENA_BYTES = 2 ** 31;

const roundUp = (count: number): number => Math.ceil(count / WIDEST_VECTOR) * WIDEST_VECTOR;

/** The distances in memory between neighbours along each axis, and after them the length of a whole field. */
function stridesOf(size: Index, dimensions: number): number[] {
  const pitch = roundUp(size[0] + 2 * GHOST_LAYERS);
  const plane = pitch * (size[1] + 2 * GHOST_LAYERS);
  return [1, pitch, plane, plane * (dimensions === 2 ? 1 : size[2] + 2 * GHOST_LAYERS) + 2 * WIDEST_VECTOR];
}

export class Patch {
  readonly strides: readonly number[];
  readonly fields: Fields;

  /** @param box Its cells, in the indices of its block. */
  constructor(
    job: Job,
    readonly block: Block,
    readonly box: Box,
    readonly arena: Arena,
  ) {
    const { dimensions } = job.settings;
    this.strides = stridesOf(box.size, dimensions);
    // Each row's first cell starts a vector, so its low ghost cells lie at the end of the row before.
    const first = WIDEST_VECTOR + GHOST_LAYERS * sum(this.strides.slice(1, dimensions));
    this.fields = fieldsOf(job, () => new Port("stream", arena.allocate(this.strides[3]) + first));
  }

  /** The length in each field from the patch's first cell to its last. */
  get extent(): number {
    return this.offsetOf(indexFrom((axis) => this.box.from[axis] + this.box.size[axis] - 1)) + 1;
  }

  /** Where a cell of the block, or a ghost cell, is in each field. */
  offsetOf(cell: Index): number {
    const { box, strides } = this;
    return cell[0] - box.from[0] + (cell[1] - box.from[1]) * strides[1] + (cell[2] - box.from[2]) * strides[2];
  }
}

/** Whole rows of a patch. Tiles do not depend on the number of threads, and so neither do results. */
export interface Tile {
  readonly patch: Patch;
  readonly box: Box;
}

/** The cell that an index stands for, and the axis of its block that continues the one asked about. */
export interface Source extends CellAddress {
  readonly axis: number;
}

export class Mesh {
  readonly arenas = [new Arena(0)];
  /** By block. */
  readonly patches: Patch[][];
  readonly tiles: Tile[];
  readonly cellCount: number;
  private readonly joins = new Map<Join, ReturnType<typeof cellsAcross>>();

  constructor(
    readonly job: Job,
    arenaBytes = ARENA_BYTES,
  ) {
    this.cellCount = job.blocks.reduce((count, { grid }) => count + countOf(grid.cells), 0);
    const { dimensions } = job.settings;
    let fieldCount = 0;
    fieldsOf(job, () => new Port("stream", fieldCount++));
    this.patches = job.blocks.map((block) => {
      const parts = indexFrom((axis) => Math.ceil(block.grid.cells[axis] / largestPatch(dimensions)[axis]));
      return partition({ from: ORIGIN, size: block.grid.cells }, parts).map((box) => {
        const { bytesUsed } = this.arenas[this.arenas.length - 1];
        const bytes = fieldCount * stridesOf(box.size, dimensions)[3] * FLOAT_BYTES;
        if (bytesUsed > 0 && bytesUsed + bytes > arenaBytes) this.arenas.push(new Arena(this.arenas.length));
        return new Patch(job, block, box, this.arenas[this.arenas.length - 1]);
      });
    });
    const rows = dimensions === 3 ? ROWS_PER_TILE.solid : job.mechanism ? ROWS_PER_TILE.reacting : ROWS_PER_TILE.frozen;
    this.tiles = this.patches.flat().flatMap((patch) =>
      partition(
        patch.box,
        indexFrom((axis) => (axis === 0 ? 1 : Math.ceil(patch.box.size[axis] / rows))),
      ).map((box) => ({ patch, box })),
    );
  }

  patchAt({ block, cell }: CellAddress): Patch {
    const patch = this.patches[block]?.find(({ box }) => contains(box, cell));
    if (!patch) throw new InputError(`block ${block} has no cell (${cell.join(", ")}).`);
    return patch;
  }

  /** For an index that may lie past the block along `axis`: the cell across a join, or else the mirror image. */
  sourceOf(block: Block, cell: Index, axis: number): Source {
    const count = block.grid.cells[axis];
    if (cell[axis] >= 0 && cell[axis] < count) return { block: block.id, cell, axis };
    const face = FACES[2 * axis + (cell[axis] < 0 ? 0 : 1)];
    const depth = isHigh(face) ? cell[axis] - count : -1 - cell[axis];
    const beyond = block.boundaries[face];
    if (beyond.kind !== "join") return { block: block.id, cell: cellInFrom(block, face, cell, depth), axis };
    const across = this.joins.get(beyond) ?? cellsAcross(this.job.blocks, face, beyond);
    this.joins.set(beyond, across);
    return { ...across(cell, depth), axis: axisOf(beyond.face) };
  }
}
