/** This rank's cells as they lie in memory: in patches that have ghost cells, each made of tiles of work. */
import { isStructured, type Block, type CellAddress, type UnstructuredBlock } from "../job/block.js";
import type { Job } from "../job/job.js";
import { Arena, FLOAT_BYTES } from "../runtime/arena.js";
import { ALONE, type Ranks } from "../runtime/ranks/ranks.js";
import { ElementPatch } from "../discretisations/dg/patch.js";
import { Layout, type Group } from "./layout.js";
import type { Patch, Tile } from "./patch.js";
import { StructuredPatch } from "../discretisations/structured/patch.js";
import { sourcesAround } from "../mesh/interfaces/donors.js";
import { Adjacency } from "../mesh/interfaces/adjacency.js";
import { UnstructuredPatch } from "../discretisations/unstructured/patch.js";

/** How much of an arena patches may fill. The rest is for call tables and scratch space. */
const ARENA_BYTES = 2 ** 31;

export class Mesh {
  readonly layout: Layout;
  readonly arenas = [new Arena(0)];
  readonly patches: Patch[] = [];
  readonly tiles: Tile[] = [];
  /** By the number of a tile. */
  private readonly homes = new Map<number, Patch>();
  private readonly patchesByBlock: Patch[][];
  private readonly adjacency: Adjacency;

  constructor(
    readonly job: Job,
    readonly ranks: Ranks = ALONE,
    private readonly arenaBytes = ARENA_BYTES,
  ) {
    this.layout = new Layout(job, ranks.size);
    this.adjacency = new Adjacency(job.blocks);
    this.patchesByBlock = job.blocks.map(() => []);
    for (const group of this.layout.patches.filter(({ rank }) => rank === ranks.rank)) {
      const patch = this.patchOf(group);
      for (const list of [this.patches, this.patchesByBlock[group.block.id]]) list.push(patch);
      for (const { box, number } of group.tiles) {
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

  /** The cells across a cell's faces. The cell itself may stand for what lies beyond a condition. */
  neighboursOf({ block: id, cell }: CellAddress): CellAddress[] {
    const block = this.job.blocks[id];
    if (isStructured(block)) return sourcesAround(this.job.blocks, block, cell);
    return this.adjacency
      .around(block as UnstructuredBlock, cell[0])
      .map((far) => ({ block: far.block.id, cell: [far.cell, 0, 0] }));
  }

  private patchOf(group: Group): Patch {
    const { job } = this;
    const { block, box } = group;
    if (block.elements)
      return new ElementPatch(job, group, this.arenaFor(ElementPatch.sizeOf(job, group)), this.layout);
    if (isStructured(block))
      return new StructuredPatch(job, block, box, this.arenaFor(StructuredPatch.sizeOf(job, box)));
    const arena = this.arenaFor(UnstructuredPatch.sizeOf(job, group));
    return new UnstructuredPatch(job, group, arena, this.layout, this.adjacency);
  }

  private arenaFor(numbers: number): Arena {
    const { bytesUsed } = this.lastArena;
    if (bytesUsed > 0 && bytesUsed + numbers * FLOAT_BYTES > this.arenaBytes)
      this.arenas.push(new Arena(this.arenas.length));
    return this.lastArena;
  }
}
