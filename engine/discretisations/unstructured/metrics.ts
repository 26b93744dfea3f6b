/** Fills the fields that describe an unstructured patch's faces and ghost cells. */
import { BOUNDARY_RULES } from "../../boundaries/rules.js";
import type { Condition } from "../../conditions/condition.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { outwardFace, sideOf, type FaceShape } from "../../mesh/grids/cell-geometry.js";
import { NO_FACE, OUTSIDE } from "../../mesh/grids/unstructured/connections.js";
import { TRIANGLE } from "../../mesh/grids/unstructured/shapes.js";
import type { UnstructuredGrid } from "../../mesh/grids/unstructured/unstructured-grid.js";
import { zoneAt } from "../../job/zones.js";
import { put, putVector } from "../../solver/bound-values.js";
import { centreOf, type FacetPlace } from "../../mesh/interfaces/adjacency.js";
import type { UnstructuredPatch } from "./patch.js";

/**
 * How far a wave has to go to cross a cell through one face: twice the distance from the centre to its plane. As in Eilmer,
 * a triangle is as wide as a square of its area, though here never wider than its height.
 */
function widthOf(grid: UnstructuredGrid, cell: number, arm: Vector3, normal: Vector3): number {
  // The centre of a cell that is not convex may lie beyond that plane.
  const reach = Math.abs(arm.dot(normal)) || arm.abs();
  return grid.elements.types[cell] === TRIANGLE ? Math.min(3 * reach, sideOf(grid.sizes[cell], 2)) : 2 * reach;
}

/** A slot that has no face carries nothing, and sets no limit on the step. */
function measureNothing({ arena: { numbers }, fields: { faces } }: UnstructuredPatch, at: number): void {
  for (const port of [faces.normal[0], faces.span[0]]) put(numbers, port, at, 1);
  put(numbers, faces.halfWidth, at, 1e100);
}

/** Returns whether the face suppresses its cell's reconstruction. */
function measureFace(
  patch: UnstructuredPatch,
  face: number,
  at: number,
  own: Vector3,
  { centre, normal, area }: FaceShape,
): boolean {
  const { block, adjacency, job, arena, fields } = patch;
  const [{ numbers }, { faces }, { settings }, { grid }] = [arena, fields, job, block];
  const arm = centre.minus(own);
  putVector(numbers, faces.normal, at, normal);
  putVector(numbers, faces.arm, at, arm);
  put(numbers, faces.area, at, area);
  put(numbers, faces.halfWidth, at, 0.5 * widthOf(grid, grid.cellOf(face), arm, normal));
  if (settings.viscous) {
    const far = adjacency.beyond(block, face);
    const other = far ? centreOf(far) : centre;
    putVector(numbers, faces.span, at, other.minus(own));
    put(numbers, faces.share, at, arm.abs() / (arm.abs() + other.distanceTo(centre)));
    put(numbers, faces.inverseRadius, at, area > 0 ? 1 / centre.y : 0);
  }
  if (grid.across[face] !== OUTSIDE) return false;
  const { kind, seam } = block.boundaries[(adjacency.facetAt(block, face) as FacetPlace).side] as Condition;
  put(numbers, faces.walled, at, Number("wall" in BOUNDARY_RULES[kind]));
  const isAxis = settings.axisymmetric && Math.abs(centre.y) < 1e-9;
  return (
    !seam &&
    (settings.suppress_reconstruction_at_boundaries || (settings.suppress_radial_reconstruction_at_xaxis && isAxis))
  );
}

export function measureFaces(patch: UnstructuredPatch): void {
  const { block, job, arena, fields } = patch;
  const [{ numbers }, { settings, zones }, { grid }] = [arena, job, block];
  for (const { centres } of patch.wirings.values()) {
    for (const [offset, centre] of centres) putVector(numbers, fields.centre, offset, centre);
    centres.clear();
  }
  patch.forEachCell((cell, offset) => {
    const own = Vector3.at(grid.centres, cell[0]);
    let isSuppressed = zones.firstOrder.length > 0 && zoneAt(zones.firstOrder, own, settings.dimensions) !== undefined;
    for (let slot = 0; slot < grid.slots; slot++) {
      const [face, at] = [cell[0] * grid.slots + slot, patch.offsetOf(cell, slot)];
      const shape = grid.across[face] === NO_FACE ? undefined : outwardFace(grid, face, settings.axisymmetric);
      // A face that has shrunk to a line or a point has no normal.
      if (!shape || (shape.area === 0 && outwardFace(grid, face).area === 0)) measureNothing(patch, at);
      else if (measureFace(patch, face, at, own, shape)) isSuppressed = true;
    }
    const width = sideOf(grid.sizes[cell[0]], grid.dimensions) / job.diagonal;
    put(numbers, fields.smoothing, offset, (settings.smooth_limiter_coeff * width) ** 3);
    put(numbers, fields.reconstructs, offset, Number(!isSuppressed));
  });
}
