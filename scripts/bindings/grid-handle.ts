import type { Grid } from "../../engine/mesh/grids/grid.js";
import type { Face } from "../../engine/mesh/grids/indices.js";
import { StructuredGrid } from "../../engine/mesh/grids/structured-grid.js";
import type { UnstructuredGrid } from "../../engine/mesh/grids/unstructured/unstructured-grid.js";
import { converted, instanceOf } from "../../core/input/readers.js";

/** A deck's grid, which its methods can change. What was made from it earlier keeps the grid as it was. */
export abstract class Handle<G extends Grid = Grid> {
  constructor(
    public grid: G,
    readonly label = "",
    /** The names of a structured grid's faces. */
    public tags: Partial<Record<Face, string>> = {},
  ) {}
}

export class GridHandle extends Handle<StructuredGrid> {}
export class MeshHandle extends Handle<UnstructuredGrid> {}

export const handleOf = (grid: Grid): Handle =>
  grid instanceof StructuredGrid ? new GridHandle(grid) : new MeshHandle(grid);

export const structuredHandle = instanceOf(GridHandle, "a StructuredGrid");
export const anyHandle = instanceOf<Handle>(Handle, "a StructuredGrid or an UnstructuredGrid");
export const structuredGrid = converted(structuredHandle, ({ grid }) => grid);
export const anyGrid = converted(anyHandle, ({ grid }) => grid);
