/**
 * A run of an unstructured block's renumbered cells, followed by its tiles' ghost cells. The fields of faces hold one
 * tile after another: within a tile, every cell's first face, then every cell's second, and so on.
 */
import { Port, WIDEST_VECTOR, type Bound } from "../../compiler/ports.js";
import type { Box, Index } from "../../mesh/grids/indices.js";
import type { Block, UnstructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import type { FaceSide } from "../../kernels/unstructured-kernels.js";
import type { Arena } from "../../runtime/arena.js";
import {
  countFields,
  facePorts,
  fieldsOf,
  reconstructionSwitch,
  several,
  sidePorts,
  type Allocate,
  type FaceFields,
  type Fields,
  type Optional,
} from "../../solver/fields.js";
import type { Group, Layout, Renumbering } from "../../solver/layout.js";
import { Patch, type Tile } from "../../solver/patch.js";
import type { Planning } from "../../solver/tile-plan.js";
import type { Adjacency } from "../../mesh/interfaces/adjacency.js";
import { measureFaces } from "./metrics.js";
import { UnstructuredPlan } from "./tile-plan.js";
import { stencilSize, Wiring } from "./wiring.js";

export interface UnstructuredFields extends Fields {
  /** Venkatakrishnan's (K h)³, with h as a fraction of the size of the whole domain. */
  readonly smoothing: Port;
  readonly reconstructs: Optional;
  readonly sides: Bound<FaceSide>;
  /** Normals point out of the cell. `arm` goes from its centre to the face's, and `halfWidth` is for the time step. */
  readonly faces: FaceFields & { readonly arm: readonly Port[]; readonly halfWidth: Port };
}

function unstructuredFields(job: Job, ofCells: Allocate, ofFaces: Allocate): UnstructuredFields {
  return {
    ...fieldsOf(job, ofCells),
    smoothing: ofCells(),
    reconstructs: reconstructionSwitch(job, ofCells),
    sides: sidePorts(job, ofFaces),
    faces: { ...facePorts(job, ofFaces), arm: several(job.settings.dimensions, ofFaces), halfWidth: ofFaces() },
  };
}

export class UnstructuredPatch extends Patch {
  readonly block: UnstructuredBlock;
  readonly fields: UnstructuredFields;
  readonly extent: number;
  readonly renumbering: Renumbering;
  /** By the number of a tile. */
  readonly wirings = new Map<number, Wiring>();
  /** The lengths of the fields of cells and of faces. */
  private cellRoom: number;
  private sideRoom: number;

  constructor(
    job: Job,
    { block, box, tiles }: Group,
    arena: Arena,
    layout: Layout,
    readonly adjacency: Adjacency,
  ) {
    super(job, box, arena);
    this.block = block as UnstructuredBlock;
    this.renumbering = layout.renumberings[block.id] as Renumbering;
    this.extent = box.size[0];
    this.cellRoom = tiles.length * this.renumbering.tileSize;
    this.sideRoom = this.cellRoom * this.block.grid.slots;
    const size = stencilSize(this.block.grid, job.settings);
    for (const tile of tiles) this.wirings.set(tile.number, new Wiring(this, adjacency, tile.box, size));
    this.fields = unstructuredFields(
      job,
      () => this.newField(),
      () => this.newField(this.sideRoom),
    );
  }

  /** About how many numbers it takes. */
  static sizeOf(job: Job, { block, box }: Group): number {
    const none = (): Port => new Port("stream", 0);
    const ofCells = countFields((field) => unstructuredFields(job, field, none));
    const ofFaces = countFields((field) => unstructuredFields(job, none, field));
    return box.size[0] * (1.3 * ofCells + (block as UnstructuredBlock).grid.slots * (ofFaces + 3));
  }

  newField(room = this.cellRoom): Port {
    return new Port("stream", this.arena.allocate(room + WIDEST_VECTOR));
  }

  /** Makes room for a ghost cell, or for the far side of a face, while it is being wired. */
  addCell(): number {
    return this.cellRoom++;
  }

  addSide(): number {
    return this.sideRoom++;
  }

  holds(block: Block, cell: number): boolean {
    const offset = block === this.block ? this.renumbering.places[cell] - this.box.from[0] : -1;
    return offset >= 0 && offset < this.extent;
  }

  offsetOf(cell: Index, slot?: number): number {
    const { places, tileSize } = this.renumbering;
    const offset = places[cell[0]] - this.box.from[0];
    if (slot === undefined) return offset;
    const inTile = offset % tileSize;
    return (offset - inTile) * this.block.grid.slots + slot * tileSize + inTile;
  }

  forEachCell(visit: (cell: Index, offset: number) => void, { from: [from], size: [count] }: Box = this.box): void {
    for (let place = from; place < from + count; place++)
      visit([this.renumbering.cells[place], 0, 0], place - this.box.from[0]);
  }

  measure(): void {
    this.measureCells();
    measureFaces(this);
  }

  plan(tile: Tile<this>, planning: Planning): UnstructuredPlan {
    return new UnstructuredPlan(tile, planning);
  }
}
