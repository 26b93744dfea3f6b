/** The parts of a structured patch's geometry that no kernel finds. */
import { clamp } from "../../../core/numerics/sums.js";
import type { Condition } from "../../boundaries/rules.js";
import type { StructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import { zoneAt } from "../../job/zones.js";
import { turnedBy } from "../../mesh/geometry/rotation.js";
import type { Vector3 } from "../../mesh/geometry/vector3.js";
import { faceShape, type FaceShape } from "../../mesh/grids/cell-geometry.js";
import { FACES, flat, forEachIn, isHigh, moved, widened, withEntry, type Index } from "../../mesh/grids/indices.js";
import { donorOf } from "../../mesh/interfaces/donors.js";
import { joinAt } from "../../mesh/mesh-block.js";
import { put, putVector } from "../../runtime/port-structures.js";
import { isSuppressedAxis } from "../finite-volume/face-metrics.js";
import type { RowPatch } from "./rows.js";

/** Copies the vertices into the patch. */
export function loadVertices(patch: RowPatch): void {
  const { numbers } = patch.arena;
  const [x, y, z] = patch.arrays.vertex.map(({ at }) => at);
  for (const { block, own } of patch.merged.within(patch.box)) {
    const { coordinates, size } = block.grid;
    const rows: Index = [1, own.size[1] + 1, size[2] > 1 ? own.size[2] + 1 : 1];
    forEachIn({ from: own.from, size: rows }, (first) => {
      const [from, to] = [3 * flat(first, size), patch.offsetOf({ block: block.id, cell: first })];
      for (let i = 0; i <= own.size[0]; i++) {
        numbers[x + to + i] = coordinates[from + 3 * i];
        numbers[y + to + i] = coordinates[from + 3 * i + 1];
        numbers[z + to + i] = coordinates[from + 3 * i + 2];
      }
    });
  }
}

/** The condition of the block that a face is within `depth` cells of, if any. */
function conditionNear(block: StructuredBlock, axis: number, face: Index, depth: number): Condition | undefined {
  if (face[axis] > depth && face[axis] < block.grid.cells[axis] - depth) return undefined;
  const beyond = block.boundaries[FACES[2 * axis + Number(face[axis] > depth)]];
  return beyond.kind === "join" ? undefined : beyond;
}

function reconstructs(job: Job, block: StructuredBlock, axis: number, face: Index): boolean {
  const { settings, zones } = job;
  const centreOf = (index: Index): Vector3 => faceShape(block.grid, axis, index).centre;
  if (settings.suppress_reconstruction_at_boundaries && conditionNear(block, axis, face, 1)) return false;
  if (face[axis] <= 1 && isSuppressedAxis(job, centreOf(withEntry(face, axis, 0)))) return false;
  return zones.firstOrder.length === 0 || !zoneAt(zones.firstOrder, centreOf(face), settings.dimensions);
}

/** Marks the faces that are walls, and those that are not reconstructed, if the job needs to know. */
export function markFaces(patch: RowPatch): void {
  const { job, arena } = patch;
  patch.arrays.faces.forEach(({ walled, reconstructs: switches }, axis) => {
    if (walled === 0 && switches === 1) return;
    forEachIn(widened(patch.box, axis, 0, 1), (index) => {
      const [{ block, cell: face }, at] = [patch.merged.locate(index), patch.offsetAt(index)];
      if (switches !== 1) put(arena.numbers, switches, at, Number(reconstructs(job, block, axis, face)));
      const condition = walled === 0 ? undefined : conditionNear(block, axis, face, 0);
      if (condition) put(arena.numbers, walled, at, Number(job.model.rules[condition.kind].wall !== undefined));
    });
  });
}

/** The face at an index that may lie past the block: the other block's across a join, or else the mirror image. */
function farFace(job: Job, block: StructuredBlock, axis: number, face: Index): Omit<FaceShape, "centre"> {
  const { axisymmetric } = job.settings;
  const end = clamp(face[axis], 0, block.grid.cells[axis]);
  if (end === face[axis]) return faceShape(block.grid, axis, face, axisymmetric);
  const join = joinAt(block, FACES[2 * axis + Number(end > 0)]);
  const donor = donorOf(job.blocks, block, end > 0 ? moved(face, axis, -1) : face, axis);
  const { grid } = job.blocks[donor.block] as StructuredBlock;
  const fromHigh = join ? isHigh(join.face) : end > 0;
  const { normal, area } = faceShape(grid, donor.axis, moved(donor.cell, donor.axis, fromHigh ? 0 : 1), axisymmetric);
  if (join) return { normal: turnedBy(donor.turn, normal).times(fromHigh === end > 0 ? -1 : 1), area };
  const wall = faceShape(block.grid, axis, withEntry(face, axis, end)).normal;
  return { normal: wall.times(2 * normal.dot(wall)).minus(normal), area };
}

/** Fills in the faces beyond the patch that a flux of high order spans. */
export function addFarFaces(patch: RowPatch): void {
  const { job, box, arena } = patch;
  const reach = job.settings.flux_order / 2 - 1;
  patch.arrays.faces.forEach((ports, axis) => {
    for (const first of [box.from[axis] - reach, box.from[axis] + box.size[axis] + 1]) {
      forEachIn({ from: withEntry(box.from, axis, first), size: withEntry(box.size, axis, reach) }, (index) => {
        const { block, cell } = patch.merged.locate(index);
        const { normal, area } = farFace(job, block, axis, cell);
        putVector(arena.numbers, ports.normal, patch.offsetAt(index), normal);
        put(arena.numbers, ports.area, patch.offsetAt(index), area);
      });
    }
  });
}
