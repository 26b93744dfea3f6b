/**
 * A run of an unstructured block's renumbered cells, followed by its tiles' ghost cells. The arrays of faces hold one
 * tile after another: within a tile, every cell's first face, then every cell's second, and so on.
 */
import type { Bound, Port } from "../../compiler/ports.js";
import type { UnstructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import type { PartAddress } from "../../mesh/cell-address.js";
import type { Index } from "../../mesh/grids/indices.js";
import type { Adjacency } from "../../mesh/interfaces/adjacency.js";
import type { MeshBlock } from "../../mesh/mesh-block.js";
import type { Arena } from "../../runtime/arena.js";
import type { TileGroup } from "../../runtime/partition.js";
import type { Piece } from "../../runtime/patch.js";
import { several, type Allocate, type Optional } from "../../runtime/port-structures.js";
import { DiscretePatch } from "../discretisation.js";
import { cellArraysOf, sidePorts, type CellArrays, type FaceSide } from "../fields.js";
import { faceArraysOf, findsShocks, reconstructionSwitch, type FaceArrays } from "../finite-volume/face-metrics.js";
import type { Renumbering } from "../renumbering.js";
import { Connectivity, stencilSize, type PatchUnderConstruction } from "./connectivity.js";

export interface UnstructuredArrays extends CellArrays {
  /** Venkatakrishnan's (K h)³, with h as a fraction of the size of the whole domain. */
  readonly smoothing: Port;
  readonly reconstructs: Optional;
  /** In 2D: for a triangle the side of a square of its area, and else 0. */
  readonly triangleSide: Optional;
  readonly sides: Bound<FaceSide>;
  /** Normals point out of the cell. `halfWidth` is for the time step. */
  readonly faces: FaceArrays & { readonly centreToFace: readonly Port[]; readonly halfWidth: Port };
}

export function unstructuredArrays(job: Job, ofCells: Allocate, ofFaces: Allocate): UnstructuredArrays {
  const { dimensions } = job.settings;
  return {
    ...cellArraysOf(job, ofCells, findsShocks(job)),
    smoothing: ofCells(),
    reconstructs: reconstructionSwitch(job, ofCells),
    triangleSide: dimensions === 2 ? ofCells() : 0,
    sides: sidePorts(job.model.equations, ofFaces, findsShocks(job)),
    faces: { ...faceArraysOf(job, ofFaces), centreToFace: several(dimensions, ofFaces), halfWidth: ofFaces() },
  };
}

export abstract class SlotPatch extends DiscretePatch implements PatchUnderConstruction {
  readonly arrays: UnstructuredArrays;
  readonly extent: number;
  /** By the number of a tile. */
  readonly connectivities = new Map<number, Connectivity>();
  /** The lengths of the arrays of cells and of faces. */
  private cellCount: number;
  private sideCount: number;

  constructor(
    job: Job,
    readonly block: UnstructuredBlock,
    readonly renumbering: Renumbering,
    adjacency: Adjacency,
    { box, tiles }: TileGroup,
    arena: Arena,
  ) {
    super(job, box, arena);
    this.extent = box.size[0];
    this.cellCount = tiles.length * renumbering.tileSize;
    this.sideCount = this.cellCount * block.grid.slots;
    const size = stencilSize(block.grid, job.settings);
    for (const tile of tiles) this.connectivities.set(tile.number, new Connectivity(this, adjacency, tile.box, size));
    this.arrays = unstructuredArrays(
      job,
      () => this.newArray(),
      () => arena.array(this.sideCount),
    );
  }

  newArray(): Port {
    return this.arena.array(this.cellCount);
  }

  addCell(): number {
    return this.cellCount++;
  }

  addSide(): number {
    return this.sideCount++;
  }

  holds(block: MeshBlock, cell: number): boolean {
    const offset = block === this.block ? this.renumbering.places[cell] - this.box.from[0] : -1;
    return offset >= 0 && offset < this.extent;
  }

  /** Of a cell of its block, or with a `slot` of that face of it. */
  offsetAt(cell: number, slot?: number): number {
    const { places, tileSize } = this.renumbering;
    const offset = places[cell] - this.box.from[0];
    if (slot === undefined) return offset;
    const inTile = offset % tileSize;
    return (offset - inTile) * this.block.grid.slots + slot * tileSize + inTile;
  }

  offsetOf({ cell, slot }: PartAddress): number {
    return this.offsetAt(cell[0], slot);
  }

  piecesOf(box = this.box): Piece[] {
    return [{ block: this.block.id, box }];
  }

  forEachCell(
    {
      box: {
        from: [from],
        size: [count],
      },
    }: Piece,
    visit: (cell: Index, offset: number) => void,
  ): void {
    const { cells } = this.renumbering;
    for (let place = from; place < from + count; place++) visit([cells[place], 0, 0], place - this.box.from[0]);
  }
}
