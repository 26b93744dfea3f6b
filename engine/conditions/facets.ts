import { cellShape, faceShape } from "../grids/cell-geometry.js";
import { axisOf, indicesIn, isHigh, layerAt, moved, ORIGIN, type Face } from "../grids/indices.js";
import type { StructuredGrid } from "../grids/structured-grid.js";
import type { Block } from "../job/block.js";
import type { Boundary, Facet } from "./condition.js";

/** The facets of one face of a grid, with i changing fastest. */
export function facetsOf(grid: StructuredGrid, face: Face, axisymmetric: boolean): Facet[] {
  const [axis, side] = [axisOf(face), isHigh(face) ? 1 : -1];
  return indicesIn(layerAt({ from: ORIGIN, size: grid.cells }, face)).map((cell) => {
    const shape = faceShape(grid, axis, moved(cell, axis, Math.max(side, 0)), axisymmetric);
    // The ghost cells continue the line through the last two centres.
    const near = cellShape(grid, cell).centre;
    const far = grid.cells[axis] > 1 ? cellShape(grid, moved(cell, axis, -side)).centre : shape.centre.towards(near, 3);
    const { centre, normal, area } = shape;
    return { centre, normal, area, cell, outward: normal.times(side), ghosts: [2, 3].map((t) => far.towards(near, t)) };
  });
}

export function boundaryOf(block: Block, face: Face, axisymmetric: boolean): Boundary {
  return { block, face, facets: facetsOf(block.grid, face, axisymmetric) };
}
