/** Fills the fields that describe a structured patch's faces. */
import { clamp } from "../../../core/numerics/sums.js";
import { BOUNDARY_RULES } from "../../boundaries/rules.js";
import { reachBehind } from "../../equations/navier-stokes/reconstruction.js";
import { turnedBy } from "../../mesh/geometry/rotation.js";
import type { Vector3 } from "../../mesh/geometry/vector3.js";
import { cellShape, cellWidth, faceShape, type FaceShape } from "../../mesh/grids/cell-geometry.js";
import {
  axisOf,
  contains,
  FACES,
  forEachIn,
  isHigh,
  moved,
  widened,
  withEntry,
  type Index,
} from "../../mesh/grids/indices.js";
import type { StructuredBlock } from "../../job/block.js";
import { zoneAt } from "../../job/zones.js";
import { put, putVector } from "../../solver/bound-values.js";
import type { StructuredPatch } from "./patch.js";
import { sourceOf } from "../../mesh/interfaces/donors.js";

/** The boundary of the block that a face is within `depth` cells of, if any. */
function boundaryNear(
  block: StructuredBlock,
  axis: number,
  face: Index,
  depth: number,
): StructuredBlock["boundaries"]["west"] | undefined {
  if (face[axis] <= depth) return block.boundaries[FACES[2 * axis]];
  return face[axis] >= block.grid.cells[axis] - depth ? block.boundaries[FACES[2 * axis + 1]] : undefined;
}

/** From a face's centre to that of the cell on its low or high side. Across a join, that is the other block's own. */
function armOf(patch: StructuredPatch, axis: number, face: Index, shape: FaceShape, high: boolean): Vector3 {
  const { block } = patch;
  const cell = high ? face : moved(face, axis, -1);
  if (contains(patch.box, cell)) return patch.centreOf(cell).minus(shape.centre);
  if (cell[axis] >= 0 && cell[axis] < block.grid.cells[axis])
    return cellShape(block.grid, cell).centre.minus(shape.centre);
  const beyond = block.boundaries[FACES[2 * axis + (high ? 1 : 0)]];
  if (beyond.kind !== "join") return shape.centre.times(0);
  const source = sourceOf(patch.job.blocks, block, cell, axis);
  const { grid } = patch.job.blocks[source.block] as StructuredBlock;
  const far = faceShape(grid, axisOf(beyond.face), moved(source.cell, source.axis, isHigh(beyond.face) ? 1 : 0));
  return turnedBy(source.turn, cellShape(grid, source.cell).centre.minus(far.centre));
}

function reconstructs(
  { job: { settings, zones }, block }: StructuredPatch,
  axis: number,
  face: Index,
  shape: FaceShape,
): boolean {
  const near = boundaryNear(block, axis, face, 1);
  if (settings.suppress_reconstruction_at_boundaries && near && near.kind !== "join") return false;
  if (settings.suppress_radial_reconstruction_at_xaxis && face[axis] <= 1) {
    const { centre } = faceShape(block.grid, axis, moved(face, axis, -face[axis]));
    if (settings.axisymmetric && Math.abs(centre.y) < 1e-9) return false;
  }
  return !zoneAt(zones.firstOrder, shape.centre, settings.dimensions);
}

function measureWidths(patch: StructuredPatch, axis: number): void {
  forEachIn(widened(patch.box, axis, 2, 2), (cell) => {
    const source = sourceOf(patch.job.blocks, patch.block, cell, axis);
    const width = cellWidth(patch.job.blocks[source.block].grid, source.axis, source.cell);
    put(patch.arena.numbers, patch.fields.halfWidths[axis], patch.offsetOf(cell), 0.5 * width);
  });
}

/** The cells' centres must be known. */
function measureFaces(patch: StructuredPatch, axis: number): void {
  const { block, fields, arena } = patch;
  const { numbers } = arena;
  const { axisymmetric, viscous } = patch.job.settings;
  const ports = fields.faces[axis];
  forEachIn(widened(patch.box, axis, 0, 1), (face) => {
    const at = patch.offsetOf(face);
    const shape = faceShape(block.grid, axis, face, axisymmetric);
    putVector(numbers, ports.normal, at, shape.normal);
    put(numbers, ports.area, at, shape.area);
    if (ports.reconstructs !== 1) put(numbers, ports.reconstructs, at, Number(reconstructs(patch, axis, face, shape)));
    const beyond = boundaryNear(block, axis, face, 0);
    if (beyond && beyond.kind !== "join") put(numbers, ports.walled, at, Number("wall" in BOUNDARY_RULES[beyond.kind]));
    if (!viscous) return;
    const low = armOf(patch, axis, face, shape, false);
    const high = armOf(patch, axis, face, shape, true);
    const span = high.minus(low);
    putVector(numbers, ports.span, at, span);
    put(numbers, ports.share, at, low.abs() / (low.abs() + high.abs()));
    put(numbers, ports.inverseRadius, at, shape.area > 0 ? 1 / shape.centre.y : 0);
    // A face that has shrunk to a point has no normal of its own, and its gradient needs one that the span crosses.
    if (shape.area === 0 && faceShape(block.grid, axis, face).area === 0)
      putVector(numbers, ports.normal, at, span.unit());
  });
}

/** The face at an index that may lie past the block: the other block's across a join, or else the mirror image. */
function farFace({ job, block }: StructuredPatch, axis: number, face: Index): Omit<FaceShape, "centre"> {
  const { axisymmetric } = job.settings;
  const end = clamp(face[axis], 0, block.grid.cells[axis]);
  if (end === face[axis]) return faceShape(block.grid, axis, face, axisymmetric);
  const beyond = block.boundaries[FACES[2 * axis + Number(end > 0)]];
  const source = sourceOf(job.blocks, block, end > 0 ? moved(face, axis, -1) : face, axis);
  const { grid } = job.blocks[source.block] as StructuredBlock;
  const fromHigh = beyond.kind === "join" ? isHigh(beyond.face) : end > 0;
  const { normal, area } = faceShape(
    grid,
    source.axis,
    moved(source.cell, source.axis, fromHigh ? 0 : 1),
    axisymmetric,
  );
  if (beyond.kind === "join")
    return { normal: turnedBy(source.turn, normal).times(fromHigh === end > 0 ? -1 : 1), area };
  const wall = faceShape(block.grid, axis, withEntry(face, axis, end)).normal;
  return { normal: wall.times(2 * normal.dot(wall)).minus(normal), area };
}

/** Those beyond the patch that a flux of high order spans. */
function measureFarFaces(patch: StructuredPatch, axis: number): void {
  const reach = patch.job.settings.flux_order / 2 - 1;
  if (reach === 0) return;
  const ports = patch.fields.faces[axis];
  forEachIn(widened(patch.box, axis, reach, reach + 1), (face) => {
    const { normal, area } = farFace(patch, axis, face);
    putVector(patch.arena.numbers, ports.normal, patch.offsetOf(face), normal);
    put(patch.arena.numbers, ports.area, patch.offsetOf(face), area);
  });
}

/** What reconstruction needs of the widths. */
function measureSpacing(patch: StructuredPatch, axis: number): void {
  const { box, fields, arena, strides } = patch;
  const { numbers } = arena;
  const { inverseGap, reaches } = fields.faces[axis];
  const width = (at: number, step: number): number =>
    2 * numbers[fields.halfWidths[axis].at + at + step * strides[axis]];
  forEachIn(widened(box, axis, 1, 2), (face) => {
    const at = patch.offsetOf(face);
    put(numbers, inverseGap, at, 2 / (width(at, -1) + width(at, 0)));
  });
  forEachIn(widened(box, axis, 0, 1), (face) => {
    const at = patch.offsetOf(face);
    put(numbers, reaches[0], at, reachBehind(width(at, -2), width(at, -1), width(at, 0)));
    put(numbers, reaches[1], at, reachBehind(width(at, 1), width(at, 0), width(at, -1)));
  });
}

export function measureAlong(patch: StructuredPatch, axis: number): void {
  measureWidths(patch, axis);
  measureSpacing(patch, axis);
  measureFarFaces(patch, axis);
  measureFaces(patch, axis);
}
