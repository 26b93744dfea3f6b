/** New grids from old ones. */
import { InputError } from "../../../core/input/input-error.js";
import { meetingTolerance, Vector3 } from "../geometry/vector3.js";
import { FACES, forEachIn, layerAt, moved, ORIGIN, withEntry } from "./indices.js";
import { uprightPlaneOf } from "./plane.js";
import { StructuredGrid } from "./structured-grid.js";

export function transformed(grid: StructuredGrid, move: (point: Vector3) => Vector3): StructuredGrid {
  return StructuredGrid.curved(grid.size, (index) => move(grid.pointAt(index)));
}

/** The grid itself, unless it is a 2D one that has to be moved into the x–y plane. */
export function laidFlat(grid: StructuredGrid, note: (message: string) => void): StructuredGrid {
  const plane = grid.dimensions === 2 && uprightPlaneOf(grid.coordinates);
  if (!plane) return grid;
  note(plane.note);
  return transformed(grid, plane.laid);
}

/** `other` added to the high end of `grid` along `axis`. */
export function joined(grid: StructuredGrid, other: StructuredGrid, axis: number): StructuredGrid {
  if (grid.size.some((count, n) => n !== axis && count !== other.size[n])) {
    throw new InputError(
      `grids of ${grid.size.join(" by ")} and ${other.size.join(" by ")} vertices do not match at that face.`,
    );
  }
  const tolerance = 100 * meetingTolerance(grid.corner(0).distanceTo(grid.corner(6)));
  forEachIn(layerAt({ from: ORIGIN, size: grid.size }, FACES[2 * axis + 1]), (vertex) => {
    const [own, far] = [grid.vertex(vertex), other.vertex(withEntry(vertex, axis, 0))];
    if (own.distanceTo(far) > tolerance)
      throw new InputError(`the grids do not meet: one has ${own.toString()} where the other has ${far.toString()}.`);
  });
  const last = grid.size[axis] - 1;
  return StructuredGrid.curved(moved(other.size, axis, last), (index) =>
    index[axis] <= last ? grid.pointAt(index) : other.pointAt(moved(index, axis, -last)),
  );
}

/** A 2D grid made one cell thick. `place` takes a vertex, and 0 or 1 for the layer. */
export function thickened(grid: StructuredGrid, place: (point: Vector3, layer: number) => Vector3): StructuredGrid {
  if (grid.dimensions === 3) throw new InputError("this grid is 3D already.");
  return StructuredGrid.curved(withEntry(grid.size, 2, 2), ([i, j, k]) => place(grid.pointAt([i, j, 0]), k));
}

/** MB_CNS's Laplacian smoother: in each pass, every inner vertex moves halfway to the mean of its neighbours. */
export function smoothed(grid: StructuredGrid, passes: number): StructuredGrid {
  const axes = [0, 1, 2].slice(0, grid.dimensions);
  let present = grid;
  for (let pass = 0; pass < passes; pass++) {
    const before = present;
    present = StructuredGrid.of(grid.size, (vertex) => {
      const own = before.vertex(vertex);
      if (axes.some((axis) => vertex[axis] === 0 || vertex[axis] === grid.cells[axis])) return own;
      const neighbours = axes.flatMap((axis) => [-1, 1].map((step) => before.vertex(moved(vertex, axis, step))));
      return own.towards(Vector3.mean(neighbours), 0.5);
    });
  }
  return present;
}
