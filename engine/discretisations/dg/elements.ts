/** The discontinuous Galerkin method on structured blocks. Its cells are the elements' nodes. */
import type { StructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import type { CellAddress } from "../../mesh/cell-address.js";
import type { ElementGrid } from "../../mesh/grids/element-grid.js";
import { countOf, flat, indexFrom, indicesIn, ORIGIN, type Box } from "../../mesh/grids/indices.js";
import { donorsAround } from "../../mesh/interfaces/donors.js";
import type { Arena } from "../../runtime/arena.js";
import type { TileGroup } from "../../runtime/partition.js";
import { wholeVectors, type Tile } from "../../runtime/patch.js";
import { countArrays } from "../../runtime/port-structures.js";
import { withinSteps, type DiscretePatch, type Discretisation } from "../discretisation.js";
import { Renumbering } from "../renumbering.js";
import type { Planning, TileOperator } from "../tile-operator.js";
import { checkElements, loadPoints } from "./metrics.js";
import { elementArrays, NodePatch } from "./nodes.js";
import { ElementOperator } from "./operator.js";

const NODES_PER_TILE = 1024;

class ElementPatch extends NodePatch {
  loadGeometry(): void {
    loadPoints(this);
  }

  override finishMetrics(): void {
    this.block.site.guard(() => checkElements(this));
  }

  operatorOf(tile: Tile<this>, planning: Planning): TileOperator {
    return new ElementOperator(tile, planning);
  }
}

export class SpectralElements implements Discretisation {
  readonly blocks: readonly StructuredBlock[];
  readonly cuts: Box[][];
  readonly weight: number;
  readonly keepsRows = false;
  private readonly elements: ElementGrid;
  private readonly renumbering: Renumbering;

  constructor(
    private readonly job: Job,
    private readonly block: StructuredBlock,
  ) {
    const { counts, size } = (this.elements = block.elements as ElementGrid);
    const indices = (): Float64Array => Float64Array.from(indicesIn({ from: ORIGIN, size: counts }).flat());
    [this.blocks, this.weight] = [[block], countOf(size)];
    this.renumbering = new Renumbering(
      countOf(counts),
      indices,
      wholeVectors(NODES_PER_TILE / this.weight),
      this.weight,
    );
    this.cuts = this.renumbering.cuts;
  }

  tileOf({ cell }: CellAddress): number {
    const [{ elements }, { places, tileSize }] = [this, this.renumbering];
    return Math.floor(places[flat(elements.elementOf(cell), elements.counts)] / tileSize);
  }

  /** Ghost nodes and lists of indices add about 30%. */
  sizeOf({ size }: Box, arrays: number): number {
    return 1.3 * (arrays + countArrays((allocate) => elementArrays(this.job, allocate))) * size[0] * this.weight;
  }

  patchOf(group: TileGroup, arena: Arena): DiscretePatch {
    return new ElementPatch(this.job, this.block, this.renumbering, group, arena);
  }

  neighboursOf({ block, cell }: CellAddress): CellAddress[] {
    const { blocks } = this.job;
    return donorsAround(blocks, blocks[block] as StructuredBlock, cell);
  }

  /** Every node of its element and of those that touch it, and in viscous flow of those that touch them. */
  stencilOf(address: CellAddress): CellAddress[] {
    const [{ size }, { viscous }] = [this.elements, this.job.settings];
    const firstNode = ({ block, cell }: CellAddress): CellAddress => ({
      block,
      cell: indexFrom((axis) => cell[axis] - (cell[axis] % size[axis])),
    });
    // Each of an element's faces has its first node or its last.
    const touching = ({ block, cell }: CellAddress): CellAddress[] =>
      [cell, indexFrom((axis) => cell[axis] + size[axis] - 1)]
        .flatMap((corner) => this.neighboursOf({ block, cell: corner }))
        .map(firstNode);
    return withinSteps(firstNode(address), viscous ? 2 : 1, touching).flatMap(({ block, cell: from }) =>
      indicesIn({ from, size }).map((cell) => ({ block, cell })),
    );
  }
}
