/** Finds the cell at a point. */
import type { Vector3 } from "../geometry/vector3.js";
import { cellWidth, faceShape } from "../grids/cell-geometry.js";
import {
  axisOf,
  contains,
  facesIn,
  indicesIn,
  isHigh,
  moved,
  ORIGIN,
  unflat,
  type Face,
  type Index,
} from "../grids/indices.js";
import type { StructuredGrid } from "../grids/structured-grid.js";
import type { CellAddress } from "../job/block.js";

interface Cells {
  readonly grid: StructuredGrid;
  readonly centres: Float64Array;
}

/** A face of the cell that the point lies beyond, if there is one. */
function faceTowards(grid: StructuredGrid, cell: Index, point: Vector3): Face | undefined {
  return facesIn(grid.dimensions).find((face) => {
    const [axis, side] = [axisOf(face), isHigh(face) ? 1 : -1];
    const { centre, normal, area } = faceShape(grid, axis, moved(cell, axis, Math.max(side, 0)));
    const beyond = side * point.minus(centre).dot(normal);
    return area > 0 && beyond > 0 && beyond > 1e-9 * cellWidth(grid, axis, cell);
  });
}

/** Whether the point is within the box that bounds a grid. */
function boundsOf({ coordinates, dimensions }: StructuredGrid): (point: Vector3) => boolean {
  const [low, high] = [new Array<number>(3).fill(Infinity), new Array<number>(3).fill(-Infinity)];
  coordinates.forEach((value, n) => {
    low[n % 3] = Math.min(low[n % 3], value);
    high[n % 3] = Math.max(high[n % 3], value);
  });
  return (point) =>
    point.components(dimensions).every((x, d) => Math.max(low[d] - x, x - high[d]) <= 1e-9 * (high[d] - low[d]));
}

export class Locator {
  private readonly dimensions: number;
  private readonly centres: Float64Array;
  /** The number of the first cell of each block. */
  private readonly starts = [0];
  /** A k-d tree: the cell in the middle of each range splits it, along each axis in turn. */
  private readonly tree: Uint32Array;
  private readonly bounds: ((point: Vector3) => boolean)[];

  constructor(private readonly blocks: readonly Cells[]) {
    this.dimensions = blocks[0].grid.dimensions;
    blocks.forEach(({ centres }, b) => this.starts.push(this.starts[b] + centres.length / 3));
    this.tree = Uint32Array.from({ length: this.starts[blocks.length] }, (_, n) => n);
    this.centres = new Float64Array(3 * this.tree.length);
    blocks.forEach(({ centres }, b) => this.centres.set(centres, 3 * this.starts[b]));
    this.bounds = blocks.map(({ grid }) => boundsOf(grid));
    this.split(0, this.tree.length, 0);
  }

  /** The cell whose centre is nearest. */
  nearest(point: Vector3): CellAddress {
    const { tree, centres, dimensions } = this;
    const at = point.components(dimensions);
    let [best, least] = [0, Infinity];
    const search = (from: number, to: number, axis: number): void => {
      if (from >= to) return;
      const middle = (from + to) >>> 1;
      const n = tree[middle];
      const squared = at.reduce((total, x, d) => total + (x - centres[3 * n + d]) ** 2, 0);
      if (squared < least || (squared === least && n < best)) [best, least] = [n, squared];
      const [offset, next] = [at[axis] - centres[3 * n + axis], (axis + 1) % dimensions];
      if (offset < 0) search(from, middle, next);
      if (offset >= 0 || offset ** 2 <= least) search(middle + 1, to, next);
      if (offset >= 0 && offset ** 2 <= least) search(from, middle, next);
    };
    search(0, tree.length, 0);
    const block = this.starts.findLastIndex((start) => start <= best);
    return { block, cell: unflat(best - this.starts[block], this.blocks[block].grid.cells) };
  }

  /** The cell that holds the point, if the grid does. */
  enclosing(point: Vector3): CellAddress | undefined {
    const start = this.nearest(point);
    const walked = this.walk(start, point);
    if (walked) return walked;
    // The nearest centre may be in another block, or round a corner.
    for (const [block, { grid }] of this.blocks.entries()) {
      const cell =
        this.bounds[block](point) &&
        indicesIn({ from: ORIGIN, size: grid.cells }).find((one) => !faceTowards(grid, one, point));
      if (cell) return { block, cell };
    }
    return undefined;
  }

  private walk({ block, cell: first }: CellAddress, point: Vector3): CellAddress | undefined {
    const { grid } = this.blocks[block];
    let cell = first;
    for (
      let steps = Math.max(...grid.cells);
      steps >= 0 && contains({ from: ORIGIN, size: grid.cells }, cell);
      steps--
    ) {
      const face = faceTowards(grid, cell, point);
      if (!face) return { block, cell };
      cell = moved(cell, axisOf(face), isHigh(face) ? 1 : -1);
    }
    return undefined;
  }

  private split(from: number, to: number, axis: number): void {
    if (to - from < 2) return;
    this.tree.subarray(from, to).sort((a, b) => this.centres[3 * a + axis] - this.centres[3 * b + axis]);
    const [middle, next] = [(from + to) >>> 1, (axis + 1) % this.dimensions];
    this.split(from, middle, next);
    this.split(middle + 1, to, next);
  }
}
