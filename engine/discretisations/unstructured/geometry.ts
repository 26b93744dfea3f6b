/** What the kernel of an unstructured patch's face metrics starts from. The grid knows its cells' centres and sizes already. */
import type { Condition } from "../../boundaries/rules.js";
import type { Port } from "../../compiler/ports.js";
import { zoneAt } from "../../job/zones.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { cellVolume, outwardFace, sideOf } from "../../mesh/grids/cell-geometry.js";
import type { Box } from "../../mesh/grids/indices.js";
import { NO_FACE } from "../../mesh/grids/unstructured/connections.js";
import { SHAPES, TRIANGLE } from "../../mesh/grids/unstructured/shapes.js";
import { gather } from "../../runtime/operations.js";
import { put, putVector, several } from "../../runtime/port-structures.js";
import { isSuppressedAxis } from "../finite-volume/face-metrics.js";
import type { SlotPatch } from "./slots.js";

export function loadCells(patch: SlotPatch): void {
  const { job, block, arrays } = patch;
  const [{ numbers }, { settings, zones }, { grid }] = [patch.arena, job, block];
  const [{ cells }, [first], { diagonal }] = [patch.renumbering, patch.box.from, job];
  for (let offset = 0; offset < patch.extent; offset++) {
    const cell = cells[first + offset];
    const shape = { centre: Vector3.at(grid.centres, cell), size: grid.sizes[cell] };
    const volume = cellVolume(shape, settings.axisymmetric);
    const side = sideOf(shape.size, grid.dimensions);
    const scaled = settings.smooth_limiter_coeff * (side / diagonal);
    putVector(numbers, arrays.centre, offset, shape.centre);
    put(numbers, arrays.volume, offset, volume);
    put(numbers, arrays.inverseVolume, offset, 1 / volume);
    put(numbers, arrays.planeArea, offset, shape.size);
    put(numbers, arrays.triangleSide, offset, grid.elements.types[cell] === TRIANGLE ? side : 0);
    put(numbers, arrays.smoothing, offset, scaled * scaled * scaled);
    if (arrays.reconstructs !== 1)
      put(numbers, arrays.reconstructs, offset, zoneAt(zones.firstOrder, shape.centre, settings.dimensions) ? 0 : 1);
  }
  for (const { centres } of patch.connectivities.values()) {
    for (const [offset, centre] of centres) putVector(numbers, arrays.centre, offset, centre);
    centres.clear();
  }
}

/** Marks the faces that are walls, and the cells that a boundary keeps from being reconstructed, if the job needs to know. */
export function markBoundaries(patch: SlotPatch): void {
  const { job, block, arrays } = patch;
  const [{ numbers }, { grid }] = [patch.arena, block];
  if (arrays.faces.walled === 0 && arrays.reconstructs === 1) return;
  for (const [side, faces] of [...patch.connectivities.values()].flatMap(({ boundaryFaces }) => [...boundaryFaces])) {
    const isWall = job.model.rules[(block.boundaries[side] as Condition).kind].wall !== undefined;
    for (const { place, cell } of faces) {
      const face = grid.boundaries[side].faces[place];
      put(numbers, arrays.faces.walled, patch.offsetAt(grid.cellOf(face), face % grid.slots), Number(isWall));
      if (job.settings.suppress_reconstruction_at_boundaries || isSuppressedAxis(job, outwardFace(grid, face).centre))
        put(numbers, arrays.reconstructs, cell, 0);
    }
  }
}

/** By slot, corner of the face and type of cell: the cell's corner. A triangular face repeats its last. */
const FACE_CORNERS = Array.from({ length: 6 }, (_, slot) =>
  Array.from({ length: 4 }, (_, corner) => {
    const byType = new Uint8Array(256);
    for (const [type, { faces }] of Object.entries(SHAPES))
      if (slot < faces.length) byType[Number(type)] = faces[slot][Math.min(corner, faces[slot].length - 1)];
    return byType;
  }),
);

/** A patch's own numbers for the vertices of its cells. */
export class PatchVertices {
  /** The grid's number of each. */
  private readonly numbers: number[] = [];
  /** For the corners of each of the patch's cells in turn, as many as any cell of the grid has. */
  private readonly corners: Int32Array;
  private readonly coordinates: Port[];

  /** @param places It has −1 for each of the grid's vertices, and is left so. */
  constructor(
    private readonly patch: SlotPatch,
    places: Int32Array,
  ) {
    const [{ grid }, { cells }, [first]] = [patch.block, patch.renumbering, patch.box.from];
    const { starts, corners } = grid.elements;
    const most = 2 ** grid.dimensions;
    this.corners = new Int32Array(most * patch.extent);
    for (let offset = 0; offset < patch.extent; offset++) {
      const start = starts[cells[first + offset]];
      for (let at = start; at < starts[cells[first + offset] + 1]; at++) {
        if (places[corners[at]] < 0) places[corners[at]] = this.numbers.push(corners[at]) - 1;
        this.corners[most * offset + at - start] = places[corners[at]];
      }
    }
    for (const number of this.numbers) places[number] = -1;
    this.coordinates = several(grid.dimensions, () => patch.arena.array(this.numbers.length));
  }

  load(): void {
    const [{ numbers }, { grid }] = [this.patch.arena, this.patch.block];
    this.coordinates.forEach(({ at }, d) =>
      this.numbers.forEach((number, place) => (numbers[at + place] = grid.coordinates[3 * number + d])),
    );
  }

  /** The corners of the face in one slot of each of a tile's cells, as `slotMetrics` takes them. */
  cornersOf({ from: [from], size: [count] }: Box, slot: number): Port[][] {
    const [{ block, renumbering, box, arena }, { corners }] = [this.patch, this];
    const [{ dimensions, elements, across, slots }, { cells }] = [block.grid, renumbering];
    const [most, list] = [2 ** dimensions, new Int32Array(count)];
    const first = most * (from - box.from[0]);
    return FACE_CORNERS[slot].slice(0, 2 * dimensions - 2).map((picks) => {
      for (let n = 0; n < count; n++) {
        const cell = cells[from + n];
        list[n] = across[cell * slots + slot] === NO_FACE ? 0 : corners[first + most * n + picks[elements.types[cell]]];
      }
      return gather(arena, list)(this.coordinates);
    });
  }
}
