/** What the kernel of an unstructured patch's face metrics starts from. The grid knows its cells' centres and sizes already. */
import type { Condition } from "../../boundaries/rules.js";
import type { Port } from "../../compiler/ports.js";
import { zoneAt } from "../../job/zones.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { cellVolume, outwardFace, sideOf } from "../../mesh/grids/cell-geometry.js";
import { NO_FACE } from "../../mesh/grids/unstructured/connections.js";
import { SHAPES, TRIANGLE } from "../../mesh/grids/unstructured/shapes.js";
import { gather } from "../../runtime/operations.js";
import type { Tile } from "../../runtime/patch.js";
import { put, putVector, several } from "../../runtime/port-structures.js";
import { isSuppressedAxis } from "../finite-volume/face-metrics.js";
import type { SlotPatch } from "./slots.js";

export function loadCells(patch: SlotPatch): void {
  const { job, block, arrays } = patch;
  const [{ numbers }, { settings, zones }, { grid }] = [patch.arena, job, block];
  patch.forEachCell(patch.piecesOf()[0], ([cell], offset) => {
    const shape = { centre: Vector3.at(grid.centres, cell), size: grid.sizes[cell] };
    const [volume, side] = [cellVolume(shape, settings.axisymmetric), sideOf(shape.size, grid.dimensions)];
    putVector(numbers, arrays.centre, offset, shape.centre);
    put(numbers, arrays.volume, offset, volume);
    put(numbers, arrays.inverseVolume, offset, 1 / volume);
    put(numbers, arrays.planeArea, offset, shape.size);
    put(numbers, arrays.triangleSide, offset, grid.elements.types[cell] === TRIANGLE ? side : 0);
    put(numbers, arrays.smoothing, offset, (settings.smooth_limiter_coeff * (side / job.diagonal)) ** 3);
    if (arrays.reconstructs !== 1)
      put(numbers, arrays.reconstructs, offset, zoneAt(zones.firstOrder, shape.centre, settings.dimensions) ? 0 : 1);
  });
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

/** Copies a tile's vertices into its arena, and gives the corners of the face in each slot, as `slotMetrics` takes them. */
export function loadCorners({ patch, box }: Tile<SlotPatch>): Port[][][] {
  const [{ grid }, { cells }, [from], [count]] = [patch.block, patch.renumbering, box.from, box.size];
  const { types, starts, corners } = grid.elements;
  const lists = several(grid.slots, () => several(2 * grid.dimensions - 2, () => new Int32Array(count)));
  const [places, own] = [new Map<number, number>(), new Int32Array(8)];
  for (let n = 0; n < count; n++) {
    const cell = cells[from + n];
    for (let at = starts[cell]; at < starts[cell + 1]; at++) {
      own[at - starts[cell]] = places.get(corners[at]) ?? places.size;
      if (own[at - starts[cell]] === places.size) places.set(corners[at], places.size);
    }
    const { faces } = SHAPES[types[cell]];
    for (let slot = 0; slot < faces.length; slot++) {
      if (grid.across[cell * grid.slots + slot] === NO_FACE) continue;
      const picks = faces[slot];
      for (let corner = 0; corner < lists[slot].length; corner++)
        lists[slot][corner][n] = own[picks[Math.min(corner, picks.length - 1)]];
    }
  }
  const vertex = several(grid.dimensions, () => patch.arena.array(places.size));
  for (const [number, place] of places) putVector(patch.arena.numbers, vertex, place, grid.vertex(number));
  return lists.map((ofSlot) => ofSlot.map((list) => gather(patch.arena, list)(vertex)));
}
