/** A block of cells as geometry: its grid, and the blocks that it is connected to. */
import type { Rotation } from "./geometry/rotation.js";
import type { Vector3 } from "./geometry/vector3.js";
import { cellShape } from "./grids/cell-geometry.js";
import type { ElementGrid } from "./grids/element-grid.js";
import type { Grid, Side } from "./grids/grid.js";
import type { Face, Index } from "./grids/indices.js";
import { UnstructuredGrid } from "./grids/unstructured/unstructured-grid.js";

/** The whole of a face, joined to the whole of another. */
export interface Join {
  readonly kind: "join";
  readonly block: number;
  readonly face: Face;
  readonly orientation: number;
  /** Present if the faces are turned from each other: what turns a vector of the other block into one of this. */
  readonly turn?: Rotation;
}

/** For each face of an unstructured block's boundary, the block and the face of it that lie beyond. */
export interface BlockInterface {
  readonly blocks: Int32Array;
  readonly faces: Int32Array;
  /** What rotates a vector there into one here. */
  readonly turn?: Rotation;
}

/** What a mesh knows of a side that has a boundary condition. */
export interface Exterior {
  readonly kind: string;
  readonly label?: string;
  readonly group?: string;
  readonly interface?: BlockInterface;
}

export interface MeshBlock<G extends Grid = Grid> {
  readonly id: number;
  readonly label: string;
  readonly grid: G;
  /** Present in a job of the discontinuous Galerkin method. Then `grid` has a cell around each node. */
  readonly elements?: ElementGrid;
  /** What lies beyond each side: a join, an interface or a boundary condition. */
  readonly boundaries: Readonly<Record<Side, Join | Exterior>>;
}

export function joinAt({ boundaries }: MeshBlock, side: Side): Join | undefined {
  return boundaries[side].kind === "join" ? (boundaries[side] as Join) : undefined;
}

/** A side, as messages name it. */
export const sideName = ({ id, grid }: MeshBlock, side: Side): string =>
  `the ${grid instanceof UnstructuredGrid ? `boundary '${grid.boundaries[side as number].name}'` : `${side} face`} of block ${id}`;

/** Where a block holds a cell's flow: at its centre, or at the node. */
export const placeOf = ({ elements, grid }: MeshBlock, cell: Index): Vector3 =>
  elements ? elements.positionOf(cell) : cellShape(grid, cell).centre;
