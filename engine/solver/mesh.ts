/** This rank's cells as they lie in memory: in patches that have ghost cells, each made of tiles of work. */
import { sum } from "../../gas/sums.js";
import { Port, WIDEST_VECTOR } from "../compiler/ports.js";
import { Vector3 } from "../geometry/vector3.js";
import {
  axisOf,
  FACES,
  flat,
  forEachIn,
  indexFrom,
  isHigh,
  withEntry,
  type Box,
  type Index,
} from "../grids/indices.js";
import { cellInFrom, cellsAcross, type Block, type CellAddress, type Join } from "../job/block.js";
import type { Job } from "../job/job.js";
import { Arena, FLOAT_BYTES } from "../parallel/arena.js";
import { ALONE, type Ranks } from "../ranks/ranks.js";
import { fieldsOf, type Fields } from "./fields.js";
import { Layout } from "./layout.js";

export const GHOST_LAYERS = 2;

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

  /** Of one of its own cells, once they have been measured. */
  centreOf(cell: Index): Vector3 {
    const [{ numbers }, [x, y, z], offset] = [this.arena, this.fields.centre, this.offsetOf(cell)];
    return new Vector3(numbers[x.at + offset], numbers[y.at + offset], numbers[z.at + offset]);
  }
}

/** Whole rows of a patch. */
export interface Tile {
  readonly patch: Patch;
  readonly box: Box;
  /** Its place among all the job's tiles. */
  readonly number: number;
}

/** A row of a patch: where it starts in each field, and in its block's arrays in results. */
export interface Row {
  readonly patch: Patch;
  readonly offset: number;
  readonly start: number;
}

/** The cell that an index stands for, and the axis of its block that continues the one asked about. */
export interface Source extends CellAddress {
  readonly axis: number;
}

export class Mesh {
  readonly layout: Layout;
  readonly arenas = [new Arena(0)];
  readonly patches: Patch[] = [];
  readonly tiles: Tile[] = [];
  /** By the number of a tile. */
  private readonly homes = new Map<number, Patch>();
  private readonly patchesByBlock: Patch[][];
  private readonly joins = new Map<Join, ReturnType<typeof cellsAcross>>();

  constructor(
    readonly job: Job,
    readonly ranks: Ranks = ALONE,
    arenaBytes = ARENA_BYTES,
  ) {
    this.layout = new Layout(job, ranks.size);
    this.patchesByBlock = job.blocks.map(() => []);
    let fieldCount = 0;
    fieldsOf(job, () => new Port("stream", fieldCount++));
    for (const { block, box, tiles } of this.layout.patches.filter(({ rank }) => rank === ranks.rank)) {
      const bytes = fieldCount * stridesOf(box.size, job.settings.dimensions)[3] * FLOAT_BYTES;
      const { bytesUsed } = this.lastArena;
      if (bytesUsed > 0 && bytesUsed + bytes > arenaBytes) this.arenas.push(new Arena(this.arenas.length));
      const patch = new Patch(job, block, box, this.lastArena);
      for (const list of [this.patches, this.patchesByBlock[block.id]]) list.push(patch);
      for (const { box, number } of tiles) {
        this.tiles.push({ patch, box, number });
        this.homes.set(number, patch);
      }
    }
  }

  get lastArena(): Arena {
    return this.arenas[this.arenas.length - 1];
  }

  /** The patch that holds a cell, unless another rank has it. */
  patchAt(address: CellAddress): Patch | undefined {
    return this.homes.get(this.layout.tileAt(address).number);
  }

  patchesOf(block: Block): readonly Patch[] {
    return this.patchesByBlock[block.id];
  }

  /** This rank's rows of a block, in the order of its arrays in results. */
  rowsOf(block: Block): Row[] {
    const rows: Row[] = [];
    for (const patch of this.patchesOf(block)) {
      forEachIn({ from: patch.box.from, size: withEntry(patch.box.size, 0, 1) }, (first) =>
        rows.push({ patch, offset: patch.offsetOf(first), start: flat(first, block.grid.cells) }),
      );
    }
    return rows.sort((a, b) => a.start - b.start);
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
