/** Where in its patch each cell of a tile finds its neighbours. Those that the patch lacks become the tile's own ghost cells. */
import type { Condition } from "../../boundaries/rules.js";
import type { UnstructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import type { Settings } from "../../job/settings.js";
import { isSameRotation } from "../../mesh/geometry/rotation.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { outwardFace } from "../../mesh/grids/cell-geometry.js";
import type { Box } from "../../mesh/grids/indices.js";
import { NO_FACE } from "../../mesh/grids/unstructured/connections.js";
import { PYRAMID, TETRAHEDRON } from "../../mesh/grids/unstructured/shapes.js";
import type { UnstructuredGrid } from "../../mesh/grids/unstructured/unstructured-grid.js";
import {
  neighbourCentre,
  type Adjacency,
  type BoundaryPlace,
  type Neighbour,
} from "../../mesh/interfaces/adjacency.js";
import type { MeshBlock } from "../../mesh/mesh-block.js";
import type { Arena } from "../../runtime/arena.js";
import type { Ghost } from "../../runtime/interface.js";
import { gather, type Gather } from "../../runtime/operations.js";
import { several } from "../../runtime/port-structures.js";
import type { Renumbering } from "../renumbering.js";

/** On tetrahedra, a gradient from face neighbours alone is unstable (Haider, Croisille and Courbet, Numer. Math. 113, 2009). */
const needsWideStencil = (type: number): boolean => type === TETRAHEDRON || type === PYRAMID;

const hasWideStencils = new WeakMap<UnstructuredGrid, boolean>();

/** How many points a block's gradients are fitted to. A cell that has fewer makes up the number with itself. */
export function stencilSize(grid: UnstructuredGrid, settings: Settings): number {
  const { slots, dimensions, elements } = grid;
  if (settings.use_extended_stencil) return slots * (dimensions === 2 ? 3 : 4);
  if (!hasWideStencils.has(grid)) hasWideStencils.set(grid, elements.types.some(needsWideStencil));
  return hasWideStencils.get(grid) ? slots + 12 : slots;
}

/** A face that has a condition. All but `place` are offsets. */
export interface BoundaryOffsets {
  readonly place: number;
  /** Its cell, its ghost cell, and a point at the face that viscous gradients take in place of that. */
  readonly cell: number;
  readonly ghost: number;
  readonly surface: number;
  /** Its near side, counted from the tile's first, and its far side. */
  readonly near: number;
  readonly far: number;
}

const isSame = (a: Neighbour, b: Neighbour): boolean =>
  a.cell === b.cell &&
  a.block === b.block &&
  (a.turn === b.turn || isSameRotation(a.turn, b.turn)) &&
  (a.shift && b.shift ? a.shift.distanceTo(b.shift) < 1e-6 * a.shift.abs() : a.shift === b.shift);

/** What a tile's connectivity needs of its patch, whose arrays cannot be made until every tile has its ghost cells. */
export interface PatchUnderConstruction {
  readonly job: Job;
  readonly block: UnstructuredBlock;
  readonly box: Box;
  readonly arena: Arena;
  readonly renumbering: Renumbering;
  holds(block: MeshBlock, cell: number): boolean;
  offsetAt(cell: number, slot?: number): number;
  /** These make space for a ghost cell, and for the far side of a face. */
  addCell(): number;
  addSide(): number;
}

export class Connectivity {
  /** These turn a patch's arrays into ports for each point of the stencil, and for the far side of each face. */
  readonly stencil: Gather[];
  readonly viscousStencil: Gather[];
  readonly opposite: Gather;
  readonly ghosts: Record<"deep" | "near" | "sides", Ghost[]> = { deep: [], near: [], sides: [] };
  /** By side. */
  readonly boundaryFaces = new Map<number, BoundaryOffsets[]>();
  /** The centre of each ghost cell, by its offset. */
  readonly centres = new Map<number, Vector3>();
  private readonly copied = new Map<number | string, number>();

  constructor(
    private readonly patch: PatchUnderConstruction,
    private readonly adjacency: Adjacency,
    { from: [from], size: [count] }: Box,
    size: number,
  ) {
    const { block, job, renumbering, arena } = patch;
    const { slots, elements } = block.grid;
    const { tileSize } = renumbering;
    const first = from - patch.box.from[0];
    const counting = (length: number, start: number): Int32Array => {
      const list = new Int32Array(length);
      for (let n = 0; n < length; n++) list[n] = start + n;
      return list;
    };
    const [points, surfaces] = [size, slots].map((length) => several(length, () => counting(count, first)));
    const opposite = counting(slots * tileSize, first * slots);
    const [{ cells, places }, { across }] = [renumbering, block.grid];
    for (let n = 0; n < count; n++) {
      const cell = cells[from + n];
      for (let slot = 0; slot < slots; slot++) {
        const face = cell * slots + slot;
        const near = slot * tileSize + n;
        const other = across[face];
        if (other === NO_FACE) continue;
        // Most neighbours are in the same tile, where their offsets follow from their places.
        const next = (other / slots) | 0;
        const inTile = other >= 0 ? places[next] - from : -1;
        if (inTile >= 0 && inTile < count) {
          points[slot][n] = surfaces[slot][n] = first + inTile;
          opposite[near] = first * slots + (other - next * slots) * tileSize + inTile;
          continue;
        }
        const far = adjacency.beyond(block, face);
        if (far) {
          points[slot][n] = surfaces[slot][n] = this.offsetOf(far, true);
          opposite[near] = this.sideOf(far);
        } else {
          const offsets = this.addBoundaryFace(face, first + n, near);
          [points[slot][n], surfaces[slot][n], opposite[near]] = [offsets.ghost, offsets.surface, offsets.far];
        }
      }
      if (job.settings.use_extended_stencil || needsWideStencil(elements.types[cell]))
        this.secondRing(cell, size - slots).forEach((far, k) => (points[slots + k][n] = this.offsetOf(far, false)));
    }
    this.stencil = points.map((list) => gather(arena, list));
    const atSurfaces = job.settings.viscous ? surfaces.map((list) => gather(arena, list)) : [];
    this.viscousStencil = [...atSurfaces, ...this.stencil.slice(slots)];
    this.opposite = gather(arena, opposite);
    this.copied.clear();
  }

  /** The neighbours' neighbours, up to `most` of them. */
  private secondRing(own: number, most: number): Neighbour[] {
    const seen: Neighbour[] = [
      { block: this.patch.block, cell: own, slot: 0 },
      ...this.adjacency.around(this.patch.block, own),
    ];
    const known = seen.length;
    for (let n = 1; n < known; n++) {
      const { block, cell, slot } = seen[n];
      const { slots } = block.grid;
      for (let other = 0; other < slots; other++) {
        const far = other !== slot && this.adjacency.beyond(block, cell * slots + other, seen[n]);
        if (far && !seen.some((one) => isSame(one, far))) seen.push(far);
      }
    }
    return seen.slice(known, known + most);
  }

  private offsetOf(far: Neighbour, isNear: boolean): number {
    const { patch, copied } = this;
    const { block, cell, turn, shift } = far;
    const isInPlace = !turn && !shift;
    if (isInPlace && patch.holds(block, cell)) return patch.offsetAt(cell);
    const key =
      block === patch.block && isInPlace ? cell : `${block.id} ${cell} ${turn?.join()} ${shift?.components().join()}`;
    const ghost: Ghost = {
      block: block.id,
      cell: [cell, 0, 0],
      turn,
      offset: copied.get(key) ?? this.addGhost(neighbourCentre(far)),
    };
    if (!copied.has(key)) this.ghosts.deep.push(ghost);
    if (isNear && patch.job.settings.viscous) this.ghosts.near.push(ghost);
    copied.set(key, ghost.offset);
    return ghost.offset;
  }

  private sideOf({ block, cell, slot, turn }: Neighbour): number {
    const { patch } = this;
    if (!turn && patch.holds(block, cell)) return patch.offsetAt(cell, slot);
    const offset = patch.addSide();
    this.ghosts.sides.push({ block: block.id, cell: [cell, 0, 0], slot, offset, turn });
    return offset;
  }

  private addGhost(centre: Vector3): number {
    const offset = this.patch.addCell();
    this.centres.set(offset, centre);
    return offset;
  }

  /** A ghost cell is its cell's mirror image, unless the condition places it where the face says. */
  private addBoundaryFace(face: number, cell: number, near: number): BoundaryOffsets {
    const { block, job } = this.patch;
    const { side, place } = this.adjacency.boundaryPlaceOf(block, face) as BoundaryPlace;
    const { centre, normal } = outwardFace(block.grid, face);
    const own = Vector3.at(block.grid.centres, block.grid.cellOf(face));
    const { isPlaced } = job.model.rules[(block.boundaries[side] as Condition).kind];
    const ghost = this.addGhost(isPlaced ? own.towards(centre, 2) : own.mirrored(centre, normal));
    const offsets = {
      place,
      cell,
      ghost,
      surface: job.settings.viscous ? this.addGhost(centre) : ghost,
      near,
      far: this.patch.addSide(),
    };
    if (!this.boundaryFaces.get(side)?.push(offsets)) this.boundaryFaces.set(side, [offsets]);
    return offsets;
  }
}
