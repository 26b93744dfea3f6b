/** Some cells as they lie in memory, with their ghost cells. Each discretisation has its own kind of patch. */
import { WIDEST_VECTOR, type Port } from "../compiler/ports.js";
import type { PartAddress } from "../mesh/cell-address.js";
import type { Box, Index } from "../mesh/grids/indices.js";
import type { Arena } from "./arena.js";
import type { Allocate } from "./port-structures.js";

export const wholeVectors = (count: number): number => Math.ceil(count / WIDEST_VECTOR) * WIDEST_VECTOR;

/** The cells of a patch that belong to one block. Its box counts places if the patch renumbers its cells. */
export interface Piece {
  readonly block: number;
  readonly box: Box;
}

/** The part of a patch that one thread works on at a time. */
export interface Tile<P extends Patch = Patch> {
  readonly patch: P;
  readonly box: Box;
  /** Its place among all the job's tiles. */
  readonly number: number;
  readonly schwarzBlock: number;
}

export abstract class Patch {
  /** The length in each array from the patch's first cell to its last. */
  abstract readonly extent: number;
  private readonly stored = new Map<string, unknown>();

  constructor(
    readonly box: Box,
    readonly arena: Arena,
  ) {}

  /** Where a cell is in each array. With a `slot`, it is where that face or axis of it is, in arrays that have slots. */
  abstract offsetOf(address: PartAddress): number;

  /** Those of its own box, or of a tile's. */
  abstract piecesOf(box?: Box): Piece[];

  abstract forEachCell(piece: Piece, visit: (cell: Index, offset: number) => void): void;

  /** A new array with a number for each cell, all zero. */
  abstract newArray(): Port;

  /** The arrays that go by this name. They are made when they are first asked for. */
  named<T>(name: string, make: (allocate: Allocate) => T): T {
    if (!this.stored.has(name))
      this.stored.set(
        name,
        make(() => this.newArray()),
      );
    return this.stored.get(name) as T;
  }
}
