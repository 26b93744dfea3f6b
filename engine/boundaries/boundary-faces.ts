/** The geometry of a boundary, for the code that supplies its data. */
import type { Vector3 } from "../mesh/geometry/vector3.js";
import { cellShape, faceShape, outwardFace, type FaceShape } from "../mesh/grids/cell-geometry.js";
import { cellsAlong, type Grid, type Side } from "../mesh/grids/grid.js";
import { axisOf, isHigh, moved, type Face, type Index } from "../mesh/grids/indices.js";
import { StructuredGrid } from "../mesh/grids/structured-grid.js";
import { cellInFrom } from "../mesh/interfaces/donors.js";
import type { MeshBlock } from "../mesh/mesh-block.js";

/** One cell's face on a boundary. */
export interface BoundaryFace extends FaceShape {
  /** Its number among the boundary's faces. */
  readonly place: number;
  /** Its cell, and the next one in. In an unstructured block they are the same. */
  readonly cell: Index;
  readonly behind: Index;
  /** The unit normal that points out of the block, which is `normal` times `outsign`. */
  readonly outward: Vector3;
  readonly outsign: number;
  /** The centres of the two ghost cells, nearest first. */
  readonly ghosts: readonly Vector3[];
}

/** A whole side of a block. */
export interface Boundary {
  readonly block: MeshBlock;
  readonly side: Side;
  readonly faces: readonly BoundaryFace[];
}

/** The face of a side that belongs to `cell`, and is number `place` there, without its ghost cells. */
export function boundaryFaceAt(
  grid: Grid,
  side: Side,
  cell: Index,
  place: number,
  axisymmetric: boolean,
): Omit<BoundaryFace, "behind" | "ghosts"> {
  const outsign = grid instanceof StructuredGrid && !isHigh(side as Face) ? -1 : 1;
  const { centre, normal, area } =
    grid instanceof StructuredGrid
      ? faceShape(grid, axisOf(side as Face), moved(cell, axisOf(side as Face), Math.max(outsign, 0)), axisymmetric)
      : outwardFace(grid, grid.boundaries[side as number].faces[place], axisymmetric);
  return { centre, normal, area, place, cell, outward: normal.times(outsign), outsign };
}

export function boundaryFacesOf(grid: Grid, side: Side, axisymmetric: boolean): BoundaryFace[] {
  return cellsAlong(grid, side).map((cell, place) => {
    const face = boundaryFaceAt(grid, side, cell, place, axisymmetric);
    const behind = grid instanceof StructuredGrid ? cellInFrom(grid, side as Face, cell, 1) : cell;
    // The ghost cells continue the line through the last two centres, or else through the last and the face's.
    const near = cellShape(grid, cell).centre;
    const far = behind.some((n, axis) => n !== cell[axis])
      ? cellShape(grid, behind).centre
      : face.centre.towards(near, 3);
    return Object.assign(face, { behind, ghosts: [2, 3].map((t) => far.towards(near, t)) });
  });
}

export function boundaryOf(block: MeshBlock, side: Side, axisymmetric: boolean): Boundary {
  const { grid, elements } = block;
  const faces = boundaryFacesOf(grid, side, axisymmetric);
  if (!elements) return { block, side, faces };
  // An element has no ghost cells, and needs the gas just beyond its face.
  const atNode = (face: BoundaryFace): BoundaryFace => {
    const centre = elements.positionOf(face.cell, { axis: axisOf(side as Face), end: face.outsign });
    return { ...face, centre, ghosts: [centre, centre] };
  };
  return { block, side, faces: faces.map(atNode) };
}

export function verticesOf({ block: { grid }, side }: Boundary, { cell, place, outsign }: BoundaryFace): Vector3[] {
  if (!(grid instanceof StructuredGrid))
    return grid.faceCorners(grid.boundaries[side as number].faces[place]).map((n) => grid.vertex(n));
  const across = axisOf(side as Face);
  let corners = [moved(cell, across, Math.max(outsign, 0))];
  for (let axis = 0; axis < grid.dimensions; axis++)
    if (axis !== across) corners = corners.flatMap((corner) => [corner, moved(corner, axis, 1)]);
  return corners.map((corner) => grid.vertex(corner));
}
