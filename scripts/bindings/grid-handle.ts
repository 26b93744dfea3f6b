import type { StructuredGrid } from "../../engine/grids/structured-grid.js";
import { converted, instanceOf } from "../../gas/input/readers.js";

/** A deck's grid, which its methods can change. What was made from it earlier keeps the grid as it was. */
export class GridHandle {
  constructor(public grid: StructuredGrid) {}
}

export const structuredGrid = converted(instanceOf(GridHandle, "a StructuredGrid"), ({ grid }) => grid);
