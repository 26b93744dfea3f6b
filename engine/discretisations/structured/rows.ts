/** A box of structured cells in rows, with two or more layers of ghost cells around it. */
import { sum } from "../../../core/numerics/sums.js";
import { WIDEST_VECTOR, type Port } from "../../compiler/ports.js";
import type { StructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import { stencilDepth } from "../../job/scheme-settings.js";
import type { PartAddress } from "../../mesh/cell-address.js";
import { forEachIn, indexFrom, ORIGIN, type Box, type Index } from "../../mesh/grids/indices.js";
import type { MergedBlock } from "../../mesh/merged-block.js";
import { padded, type Arena } from "../../runtime/arena.js";
import { wholeVectors, type Piece } from "../../runtime/patch.js";
import { shifted } from "../../runtime/port-structures.js";
import { DiscretePatch } from "../discretisation.js";
import { structuredArrays, type StructuredArrays } from "./arrays.js";

/** The distances in memory between neighbours along each axis, and after them that between the slots of an array. */
export function stridesOf(size: Index, { settings }: Job): number[] {
  const [{ dimensions }, layers] = [settings, stencilDepth(settings)];
  const pitch = wholeVectors(size[0] + 2 * layers);
  const plane = pitch * (size[1] + 2 * layers);
  return [1, pitch, plane, padded(plane * (dimensions === 2 ? 1 : size[2] + 2 * layers) + 2 * WIDEST_VECTOR)];
}

/** Its box is in the indices of the merged block. */
export abstract class RowPatch extends DiscretePatch {
  readonly strides: readonly number[];
  readonly arrays: StructuredArrays;
  readonly extent: number;

  constructor(
    job: Job,
    readonly merged: MergedBlock<StructuredBlock>,
    box: Box,
    arena: Arena,
  ) {
    super(job, box, arena);
    this.strides = stridesOf(box.size, job);
    this.arrays = structuredArrays(job, (slots) => this.newArray(slots));
    this.extent = this.offsetAt(indexFrom((axis) => box.from[axis] + box.size[axis] - 1)) + 1;
  }

  newArray(slots = 1): Port {
    const { settings } = this.job;
    // Each row's first cell starts a vector, so its low ghost cells lie at the end of the row before.
    const first = WIDEST_VECTOR + stencilDepth(settings) * sum(this.strides.slice(1, settings.dimensions));
    return this.arena.array(slots * this.strides[3], first);
  }

  /** Some arrays, at one of their slots. */
  slot<T>(bound: T, slot: number): T {
    return shifted(bound, slot * this.strides[3]);
  }

  /** Of an index of the merged block, which may be a ghost cell's. */
  offsetAt(index: Index): number {
    const { box, strides } = this;
    return index[0] - box.from[0] + (index[1] - box.from[1]) * strides[1] + (index[2] - box.from[2]) * strides[2];
  }

  offsetOf(address: PartAddress): number {
    return this.offsetAt(this.merged.indexOf(address)) + (address.slot ?? 0) * this.strides[3];
  }

  piecesOf(box = this.box): Piece[] {
    return this.merged.within(box).map(({ block, own }) => ({ block: block.id, box: own }));
  }

  forEachCell({ block, box }: Piece, visit: (cell: Index, offset: number) => void): void {
    const origin = this.offsetOf({ block, cell: ORIGIN });
    const [, pitch, plane] = this.strides;
    forEachIn(box, (cell) => visit(cell, origin + cell[0] + cell[1] * pitch + cell[2] * plane));
  }
}
