import type { CellAddress } from "../mesh/cell-address.js";
import { Arena, FLOAT_BYTES } from "./arena.js";
import type { Layout, Partition } from "./partition.js";
import type { Patch, Piece, Tile } from "./patch.js";
import type { Ranks } from "./ranks/ranks.js";

/** How much of an arena patches may fill. The rest is for call tables, scratch space and fields that come later. */
const ARENA_BYTES = 2 ** 31;

/** This rank's cells as they lie in memory: in patches, each made of tiles. */
export class Subdomain<P extends Patch = Patch> {
  readonly arenas = [new Arena(0)];
  readonly patches: P[] = [];
  readonly tiles: Tile<P>[] = [];
  /** By the number of a tile. */
  private readonly homes: (P | undefined)[] = [];
  private readonly pieces = new Map<number, (Piece & { readonly patch: P })[]>();

  /** @param arrays How many each patch is to have besides its own. */
  constructor(
    readonly partition: Partition<Layout<P>>,
    readonly ranks: Ranks,
    arrays: number,
    arenaBytes = ARENA_BYTES,
  ) {
    let planned = 0;
    for (const group of partition.patches.filter(({ rank }) => rank === ranks.rank)) {
      const bytes = FLOAT_BYTES * group.layout.sizeOf(group.box, arrays);
      const mayPart = !partition.hasSchwarzBlocks || group.schwarzBlock !== this.tiles.at(-1)?.schwarzBlock;
      if (planned > 0 && planned + bytes > arenaBytes && mayPart) {
        this.arenas.push(new Arena(this.arenas.length));
        planned = 0;
      }
      planned += bytes;
      const patch = group.layout.patchOf(group, this.arenas[this.arenas.length - 1]);
      this.patches.push(patch);
      for (const piece of patch.piecesOf())
        this.pieces.set(piece.block, [...this.piecesOf(piece.block), { ...piece, patch }]);
      for (const { box, number, schwarzBlock } of group.tiles) {
        this.tiles.push({ patch, box, number, schwarzBlock });
        this.homes[number] = patch;
      }
    }
  }

  /** The patch that holds a cell, unless another rank has it. */
  patchAt(address: CellAddress): P | undefined {
    return this.homes[this.partition.tileAt(address).number];
  }

  /** This rank's parts of a block. */
  piecesOf(block: number): readonly (Piece & { readonly patch: P })[] {
    return this.pieces.get(block) ?? [];
  }

  /** A value of each of this rank's tiles, and of every other rank's, in the order of the tiles. Every rank must call it. */
  inTileOrder<T>(own: readonly T[]): T[] {
    const all = this.ranks.everyones(own.map((value, n) => ({ number: this.tiles[n].number, value }))).flat();
    return all.sort((a, b) => a.number - b.number).map(({ value }) => value);
  }
}
