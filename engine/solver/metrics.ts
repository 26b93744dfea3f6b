/** Fills a patch's geometric fields. */
import { Port } from "../compiler/ports.js";
import { reachBehind } from "../fluxes/reconstruction.js";
import { cellShape, cellVolume, cellWidth, faceShape } from "../grids/cell-geometry.js";
import { forEachIn, widened } from "../grids/indices.js";
import { GHOST_LAYERS, type Mesh, type Patch } from "./mesh.js";

function measureFaces(mesh: Mesh, patch: Patch, axis: number): void {
  const { block, box, fields, arena } = patch;
  const { numbers } = arena;
  const { normal, area, inverseGap, reaches } = fields.faces[axis];
  const width = (at: number, step: number): number =>
    2 * numbers[fields.halfWidths[axis].at + at + step * patch.strides[axis]];

  forEachIn(widened(box, axis, GHOST_LAYERS, GHOST_LAYERS), (cell) => {
    const source = mesh.sourceOf(block, cell, axis);
    numbers[fields.halfWidths[axis].at + patch.offsetOf(cell)] =
      0.5 * cellWidth(mesh.job.blocks[source.block].grid, source.axis, source.cell);
  });
  forEachIn(widened(box, axis, 1, 2), (face) => {
    const at = patch.offsetOf(face);
    numbers[inverseGap.at + at] = 2 / (width(at, -1) + width(at, 0));
  });
  forEachIn(widened(box, axis, 0, 1), (face) => {
    const at = patch.offsetOf(face);
    const shape = faceShape(block.grid, axis, face, mesh.job.settings.axisymmetric);
    normal.forEach((component, d) => (numbers[component.at + at] = shape.normal[d]));
    numbers[area.at + at] = shape.area;
    numbers[reaches[0].at + at] = reachBehind(width(at, -2), width(at, -1), width(at, 0));
    numbers[reaches[1].at + at] = reachBehind(width(at, 1), width(at, 0), width(at, -1));
  });
}

export function measure(mesh: Mesh, patch: Patch): void {
  const { inverseVolume, planeArea, faces } = patch.fields;
  const { numbers } = patch.arena;
  forEachIn(patch.box, (cell) => {
    const shape = cellShape(patch.block.grid, cell);
    const at = patch.offsetOf(cell);
    numbers[inverseVolume.at + at] = 1 / cellVolume(shape, mesh.job.settings.axisymmetric);
    if (planeArea instanceof Port) numbers[planeArea.at + at] = shape.planeArea;
  });
  faces.forEach((_, axis) => measureFaces(mesh, patch, axis));
}
