/** Cell-centred finite volumes on structured blocks. */
import type { StructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import { stencilDepth } from "../../job/scheme-settings.js";
import type { CellAddress } from "../../mesh/cell-address.js";
import type { Box, Index } from "../../mesh/grids/indices.js";
import { donorsAround } from "../../mesh/interfaces/donors.js";
import type { MergedBlock } from "../../mesh/merged-block.js";
import type { Arena } from "../../runtime/arena.js";
import type { TileGroup } from "../../runtime/partition.js";
import type { Tile } from "../../runtime/patch.js";
import { countArrays } from "../../runtime/port-structures.js";
import { isCartesian } from "../cartesian.js";
import { withinSteps, type DiscretePatch, type Discretisation } from "../discretisation.js";
import type { Planning, TileOperator } from "../tile-operator.js";
import { structuredArrays } from "./arrays.js";
import { addFarFaces, loadVertices, markFaces } from "./geometry.js";
import { StructuredOperator } from "./operator.js";
import { RowPatch, stridesOf } from "./rows.js";
import { Tiling } from "./tiling.js";

/** How many numbers a patch of this size takes, if it has `arrays` more than its own. */
export const structuredSize = (job: Job, size: Index, arrays: number): number =>
  (arrays + countArrays((allocate) => structuredArrays(job, allocate))) * stridesOf(size, job)[3];

class StructuredPatch extends RowPatch {
  constructor(
    private readonly volumes: StructuredVolumes,
    box: Box,
    arena: Arena,
  ) {
    super(volumes.job, volumes.merged, box, arena);
  }

  loadGeometry(): void {
    loadVertices(this);
    markFaces(this);
  }

  override finishMetrics(): void {
    addFarFaces(this);
  }

  operatorOf(tile: Tile<this>, planning: Planning): TileOperator {
    return new StructuredOperator(tile, planning, this.volumes.isCartesian);
  }
}

export class StructuredVolumes implements Discretisation {
  readonly blocks: readonly StructuredBlock[];
  readonly cuts: Box[][];
  readonly weight = 1;
  readonly keepsRows = true;
  readonly isCartesian: boolean;
  private readonly tiling: Tiling;

  constructor(
    readonly job: Job,
    readonly merged: MergedBlock<StructuredBlock>,
  ) {
    const { settings, mechanism } = job;
    this.blocks = merged.blocks;
    this.isCartesian = this.blocks.every((block) => isCartesian(job, block));
    this.tiling = new Tiling(merged.cells, {
      dimensions: settings.dimensions,
      depth: stencilDepth(settings),
      reacts: mechanism !== undefined,
    });
    this.cuts = this.tiling.cuts;
  }

  tileOf(address: CellAddress): number {
    return this.tiling.tileAt(this.merged.indexOf(address));
  }

  sizeOf({ size }: Box, arrays: number): number {
    return structuredSize(this.job, size, arrays);
  }

  patchOf({ box }: TileGroup, arena: Arena): DiscretePatch {
    return new StructuredPatch(this, box, arena);
  }

  neighboursOf({ block, cell }: CellAddress): CellAddress[] {
    const { blocks } = this.job;
    return donorsAround(blocks, blocks[block] as StructuredBlock, cell);
  }

  acrossFaces(address: CellAddress): CellAddress[] {
    return this.neighboursOf(address);
  }

  stencilOf(address: CellAddress): CellAddress[] {
    const { settings } = this.job;
    const isCompact = settings.interpolation_order === 1 && settings.flux_order === 2 && !settings.viscous;
    const steps = isCompact && !this.job.model.equations.convection.centralFlux ? 1 : stencilDepth(settings);
    return withinSteps(address, steps, (one) => this.neighboursOf(one));
  }
}
