import type { Vector3 } from "../mesh/geometry/vector3.js";
import { cellShape, faceShape, outwardFace } from "../mesh/grids/cell-geometry.js";
import { cellsAlong, type Grid, type Side } from "../mesh/grids/grid.js";
import { axisOf, isHigh, moved, type Face, type Index } from "../mesh/grids/indices.js";
import { StructuredGrid } from "../mesh/grids/structured-grid.js";
import { cellInFrom, type Block } from "../job/block.js";
import type { Boundary, Facet } from "./condition.js";

/** The facet of a side that belongs to `cell`, and is number `place` there, without its ghost cells. */
export function facetAt(
  grid: Grid,
  side: Side,
  cell: Index,
  place: number,
  axisymmetric: boolean,
): Omit<Facet, "behind" | "ghosts"> {
  const face = side as Face;
  const outsign = grid instanceof StructuredGrid && !isHigh(face) ? -1 : 1;
  const { centre, normal, area } =
    grid instanceof StructuredGrid
      ? faceShape(grid, axisOf(face), moved(cell, axisOf(face), Math.max(outsign, 0)), axisymmetric)
      : outwardFace(grid, grid.boundaries[side as number].faces[place], axisymmetric);
  return { centre, normal, area, place, cell, outward: normal.times(outsign), outsign };
}

export function facetsOf(grid: Grid, side: Side, axisymmetric: boolean): Facet[] {
  return cellsAlong(grid, side).map((cell, place) => {
    const facet = facetAt(grid, side, cell, place, axisymmetric);
    const behind = grid instanceof StructuredGrid ? cellInFrom(grid, side as Face, cell, 1) : cell;
    // The ghost cells continue the line through the last two centres, or else through the last and the facet's.
    const near = cellShape(grid, cell).centre;
    const far = behind.some((n, axis) => n !== cell[axis])
      ? cellShape(grid, behind).centre
      : facet.centre.towards(near, 3);
    return Object.assign(facet, { behind, ghosts: [2, 3].map((t) => far.towards(near, t)) });
  });
}

export function boundaryOf(block: Block, side: Side, axisymmetric: boolean): Boundary {
  const { grid, elements } = block;
  const facets = facetsOf(grid, side, axisymmetric);
  if (!elements) return { block, side, facets };
  // An element has no ghost cells, and needs the gas just beyond its face.
  const atNode = (facet: Facet): Facet => {
    const centre = elements.positionOf(facet.cell, { axis: axisOf(side as Face), end: facet.outsign });
    return { ...facet, centre, ghosts: [centre, centre] };
  };
  return { block, side, facets: facets.map(atNode) };
}

export function verticesOf({ block: { grid }, side }: Boundary, { cell, place, outsign }: Facet): Vector3[] {
  if (!(grid instanceof StructuredGrid))
    return grid.faceCorners(grid.boundaries[side as number].faces[place]).map((n) => grid.vertex(n));
  const across = axisOf(side as Face);
  let corners = [moved(cell, across, Math.max(outsign, 0))];
  for (let axis = 0; axis < grid.dimensions; axis++)
    if (axis !== across) corners = corners.flatMap((corner) => [corner, moved(corner, axis, 1)]);
  return corners.map((corner) => grid.vertex(corner));
}
