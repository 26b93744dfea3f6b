/** Some cells of one block, as they lie in memory. Each kind of block has its own kind of patch. */
import { WIDEST_VECTOR, type Port } from "../compiler/ports.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { cellShape, cellVolume } from "../mesh/grids/cell-geometry.js";
import type { Box, Index } from "../mesh/grids/indices.js";
import type { Block } from "../job/block.js";
import type { Job } from "../job/job.js";
import { zoneAt } from "../job/zones.js";
import type { Arena } from "../runtime/arena.js";
import { put, putVector } from "./bound-values.js";
import type { Fields } from "./fields.js";
import type { Planning, TilePlan } from "./tile-plan.js";

export const wholeVectors = (count: number): number => Math.ceil(count / WIDEST_VECTOR) * WIDEST_VECTOR;

/** The part of a patch that one thread works on at a time. */
export interface Tile<P extends Patch = Patch> {
  readonly patch: P;
  readonly box: Box;
  /** Its place among all the job's tiles. */
  readonly number: number;
}

export abstract class Patch {
  abstract readonly block: Block;
  abstract readonly fields: Fields;
  /** The length in each field from the patch's first cell to its last. */
  abstract readonly extent: number;

  constructor(
    readonly job: Job,
    readonly box: Box,
    readonly arena: Arena,
  ) {}

  /** Where a cell of the block is in each field. With a `slot`, it is where that face of it is in `sides`. */
  abstract offsetOf(cell: Index, slot?: number): number;

  /** Visits the cells of its own box, or of a tile's. */
  abstract forEachCell(visit: (cell: Index, offset: number) => void, box?: Box): void;

  /** A new field of its cells, all zero. */
  abstract newField(): Port;

  /** Fills the geometric fields. */
  abstract measure(): void;

  abstract plan(tile: Tile<this>, planning: Planning): TilePlan;

  /** Of one of its own cells, once they have been measured. */
  centreOf(cell: Index): Vector3 {
    const { numbers } = this.arena;
    const { centre } = this.fields;
    const at = this.offsetOf(cell);
    return new Vector3(numbers[centre[0].at + at], numbers[centre[1].at + at], numbers[centre[2].at + at]);
  }

  /** Notes where a cell is and how large, and which zones it is in. */
  protected place(at: number, centre: Vector3, volume: number): void {
    const { settings, zones } = this.job;
    const { fields } = this;
    const { numbers } = this.arena;
    putVector(numbers, fields.centre, at, centre);
    put(numbers, fields.volume, at, volume);
    put(numbers, fields.inverseVolume, at, 1 / volume);
    if (fields.reactionZone !== 1)
      put(numbers, fields.reactionZone, at, zoneAt(zones.reaction, centre, settings.dimensions) ? 1 : 0);
    if (fields.igniter !== 0)
      put(numbers, fields.igniter, at, zoneAt(zones.ignition, centre, settings.dimensions)?.T ?? 0);
  }

  protected measureCells(): void {
    this.forEachCell((cell, at) => {
      const shape = cellShape(this.block.grid, cell);
      this.place(at, shape.centre, cellVolume(shape, this.job.settings.axisymmetric));
      put(this.arena.numbers, this.fields.planeArea, at, shape.size);
    });
  }
}
