/** Cell-centred finite volumes on unstructured blocks. */
import { clamp } from "../../../core/numerics/sums.js";
import { Port } from "../../compiler/ports.js";
import { isUnstructured, type UnstructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import type { CellAddress } from "../../mesh/cell-address.js";
import type { Box } from "../../mesh/grids/indices.js";
import type { Adjacency } from "../../mesh/interfaces/adjacency.js";
import type { Arena } from "../../runtime/arena.js";
import type { TileGroup } from "../../runtime/partition.js";
import type { Tile } from "../../runtime/patch.js";
import { countArrays } from "../../runtime/port-structures.js";
import { withinSteps, type DiscretePatch, type Discretisation } from "../discretisation.js";
import { Renumbering } from "../renumbering.js";
import type { Planning, TileOperator } from "../tile-operator.js";
import { stencilSize } from "./connectivity.js";
import { loadCells, markBoundaries, PatchVertices } from "./geometry.js";
import { UnstructuredOperator } from "./operator.js";
import { SlotPatch, unstructuredArrays } from "./slots.js";

/** The least and the most in a tile. A small block has small tiles, so that threads can share it. */
const CELLS_PER_TILE = [128, 2048] as const;

class UnstructuredPatch extends SlotPatch {
  private readonly vertices: PatchVertices;

  /** @param places Working space for `PatchVertices`. */
  constructor(places: Int32Array, ...parts: ConstructorParameters<typeof SlotPatch>) {
    super(...parts);
    this.vertices = new PatchVertices(this, places);
  }

  loadGeometry(): void {
    this.vertices.load();
    loadCells(this);
    markBoundaries(this);
  }

  operatorOf(tile: Tile<this>, planning: Planning): TileOperator {
    return new UnstructuredOperator(tile, planning, this.vertices);
  }
}

export class UnstructuredVolumes implements Discretisation {
  readonly blocks: readonly UnstructuredBlock[];
  readonly cuts: Box[][];
  readonly weight = 1;
  readonly keepsRows = false;
  private readonly renumbering: Renumbering;
  private rings?: number;
  private vertexPlaces?: Int32Array;

  /** @param adjacency That of all the job's blocks. */
  constructor(
    private readonly job: Job,
    private readonly block: UnstructuredBlock,
    private readonly adjacency: Adjacency,
  ) {
    const {
      centres,
      cells: [count],
    } = block.grid;
    this.blocks = [block];
    this.renumbering = new Renumbering(
      count,
      () => centres,
      clamp(2 ** Math.floor(Math.log2(count / 16)), ...CELLS_PER_TILE),
    );
    this.cuts = this.renumbering.cuts;
  }

  tileOf({ cell }: CellAddress): number {
    return Math.floor(this.renumbering.places[cell[0]] / this.renumbering.tileSize);
  }

  /** Ghost cells add about 30% to the arrays of cells, and lists of indices take as much as five arrays of faces. */
  sizeOf({ size }: Box, arrays: number): number {
    const none = (): Port => new Port("stream", 0);
    const ofCells = countArrays((allocate) => unstructuredArrays(this.job, () => allocate(), none));
    const ofFaces = countArrays((allocate) => unstructuredArrays(this.job, none, () => allocate()));
    return size[0] * (1.3 * (arrays + ofCells) + this.block.grid.slots * (ofFaces + 5));
  }

  patchOf(group: TileGroup, arena: Arena): DiscretePatch {
    this.vertexPlaces ??= new Int32Array(this.block.grid.coordinates.length / 3).fill(-1);
    return new UnstructuredPatch(
      this.vertexPlaces,
      this.job,
      this.block,
      this.renumbering,
      this.adjacency,
      group,
      arena,
    );
  }

  neighboursOf({ block, cell }: CellAddress): CellAddress[] {
    const around = this.adjacency.around(this.job.blocks[block] as UnstructuredBlock, cell[0]);
    return around.map((far) => ({ block: far.block.id, cell: [far.cell, 0, 0] }));
  }

  acrossFaces({ block, cell: [cell] }: CellAddress): (CellAddress | undefined)[] {
    const own = this.job.blocks[block] as UnstructuredBlock;
    const { slots } = own.grid;
    return Array.from({ length: slots }, (_, slot) => {
      const far = this.adjacency.beyond(own, cell * slots + slot);
      return far && { block: far.block.id, cell: [far.cell, 0, 0] };
    });
  }

  /** A flux reads its two cells' reconstructions, and each of those reads one ring of neighbours, or two. */
  stencilOf(address: CellAddress): CellAddress[] {
    const { blocks, settings } = this.job;
    this.rings ??= blocks.filter(isUnstructured).some(({ grid }) => stencilSize(grid, settings) > grid.slots) ? 2 : 1;
    const isCompact = settings.interpolation_order === 1 && !settings.viscous;
    return withinSteps(address, isCompact ? 1 : 1 + this.rings, (one) => this.neighboursOf(one));
  }
}
