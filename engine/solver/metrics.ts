/** Fills a patch's geometric fields. */
import { BOUNDARY_RULES } from "../boundaries/rules.js";
import { reachBehind } from "../fluxes/reconstruction.js";
import type { Vector3 } from "../geometry/vector3.js";
import { cellShape, cellVolume, cellWidth, faceShape, type FaceShape } from "../grids/cell-geometry.js";
import { axisOf, FACES, forEachIn, isHigh, moved, widened, type Index } from "../grids/indices.js";
import type { Block } from "../job/block.js";
import { zoneAt } from "../job/zones.js";
import { put } from "./bound-values.js";
import { GHOST_LAYERS, type Mesh, type Patch } from "./mesh.js";

/** The boundary of the block that a face is within `depth` cells of, if any. */
function boundaryNear(block: Block, axis: number, face: Index, depth: number): Block["boundaries"]["west"] | undefined {
  if (face[axis] <= depth) return block.boundaries[FACES[2 * axis]];
  return face[axis] >= block.grid.cells[axis] - depth ? block.boundaries[FACES[2 * axis + 1]] : undefined;
}

/** From a face's centre to that of the cell on its low or high side. Across a join, that is the other block's own. */
function armOf(mesh: Mesh, block: Block, axis: number, face: Index, shape: FaceShape, high: boolean): Vector3 {
  const cell = high ? face : moved(face, axis, -1);
  if (cell[axis] >= 0 && cell[axis] < block.grid.cells[axis])
    return cellShape(block.grid, cell).centre.minus(shape.centre);
  const beyond = block.boundaries[FACES[2 * axis + (high ? 1 : 0)]];
  if (beyond.kind !== "join") return shape.centre.times(0);
  const source = mesh.sourceOf(block, cell, axis);
  const { grid } = mesh.job.blocks[source.block];
  const far = faceShape(grid, axisOf(beyond.face), moved(source.cell, source.axis, isHigh(beyond.face) ? 1 : 0));
  return cellShape(grid, source.cell).centre.minus(far.centre);
}

function reconstructs(
  { job: { settings, zones } }: Mesh,
  block: Block,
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

function measureFaces(mesh: Mesh, patch: Patch, axis: number): void {
  const { block, box, fields, arena } = patch;
  const { numbers } = arena;
  const { axisymmetric, dimensions, viscous } = mesh.job.settings;
  const ports = fields.faces[axis];
  const halfWidth = fields.halfWidths[axis];
  const width = (at: number, step: number): number => 2 * numbers[halfWidth.at + at + step * patch.strides[axis]];

  forEachIn(widened(box, axis, GHOST_LAYERS, GHOST_LAYERS), (cell) => {
    const source = mesh.sourceOf(block, cell, axis);
    put(
      numbers,
      halfWidth,
      patch.offsetOf(cell),
      0.5 * cellWidth(mesh.job.blocks[source.block].grid, source.axis, source.cell),
    );
  });
  forEachIn(widened(box, axis, 1, 2), (face) => {
    const at = patch.offsetOf(face);
    put(numbers, ports.inverseGap, at, 2 / (width(at, -1) + width(at, 0)));
  });
  forEachIn(widened(box, axis, 0, 1), (face) => {
    const at = patch.offsetOf(face);
    const shape = faceShape(block.grid, axis, face, axisymmetric);
    shape.normal.components(dimensions).forEach((component, d) => put(numbers, ports.normal[d], at, component));
    put(numbers, ports.area, at, shape.area);
    put(numbers, ports.reaches[0], at, reachBehind(width(at, -2), width(at, -1), width(at, 0)));
    put(numbers, ports.reaches[1], at, reachBehind(width(at, 1), width(at, 0), width(at, -1)));
    if (ports.reconstructs !== 1)
      put(numbers, ports.reconstructs, at, Number(reconstructs(mesh, block, axis, face, shape)));
    const beyond = boundaryNear(block, axis, face, 0);
    put(
      numbers,
      ports.walled,
      at,
      Number(beyond && beyond.kind !== "join" ? "wall" in BOUNDARY_RULES[beyond.kind] : false),
    );
    if (!viscous) return;
    const [low, high] = [false, true].map((side) => armOf(mesh, block, axis, face, shape, side));
    const span = high.minus(low);
    span.components(dimensions).forEach((component, d) => put(numbers, ports.span[d], at, component));
    put(numbers, ports.share, at, low.abs() / (low.abs() + high.abs()));
    put(numbers, ports.inverseRadius, at, shape.area > 0 ? 1 / shape.centre.y : 0);
    // A face that has shrunk to a point has no normal of its own, and its gradient needs one that the span crosses.
    if (shape.area === 0 && faceShape(block.grid, axis, face).area === 0)
      span
        .unit()
        .components(dimensions)
        .forEach((n, d) => put(numbers, ports.normal[d], at, n));
  });
}

export function measure(mesh: Mesh, patch: Patch): void {
  const { inverseVolume, planeArea, reactionZone, igniter, faces } = patch.fields;
  const { settings, zones } = mesh.job;
  const { numbers } = patch.arena;
  forEachIn(patch.box, (cell) => {
    const shape = cellShape(patch.block.grid, cell);
    const at = patch.offsetOf(cell);
    put(numbers, inverseVolume, at, 1 / cellVolume(shape, settings.axisymmetric));
    put(numbers, planeArea, at, shape.size);
    if (reactionZone !== 1)
      put(numbers, reactionZone, at, zoneAt(zones.reaction, shape.centre, settings.dimensions) ? 1 : 0);
    if (igniter !== 0) put(numbers, igniter, at, zoneAt(zones.ignition, shape.centre, settings.dimensions)?.T ?? 0);
  });
  faces.forEach((_, axis) => measureFaces(mesh, patch, axis));
}
