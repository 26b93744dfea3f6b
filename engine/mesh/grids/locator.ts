/** Finds the cell at a point. */
import { Vector3 } from "../geometry/vector3.js";
import { cellShape, facesAround } from "./cell-geometry.js";
import { boundsOf, type Grid } from "./grid.js";
import { countOf, flat, forEachIn, ORIGIN, unflat, type Index } from "./indices.js";
import { PointTree } from "./point-tree.js";

interface Found {
  readonly block: number;
  readonly cell: Index;
}

/** The faces of the cell that the point lies beyond. */
function facesTowards(grid: Grid, cell: Index, point: Vector3): ReturnType<typeof facesAround> {
  const faces = facesAround(grid, cell);
  const tolerance = 1e-9 * faces[0].centre.distanceTo(faces[1].centre);
  return faces.filter(({ centre, normal, area }) => area > 0 && point.minus(centre).dot(normal) > tolerance);
}

/** x, y and z of each cell's centre. */
function centresOf(grid: Grid): Float64Array {
  const centres = new Float64Array(3 * countOf(grid.cells));
  forEachIn({ from: ORIGIN, size: grid.cells }, (cell) =>
    centres.set(cellShape(grid, cell).centre.components(), 3 * flat(cell, grid.cells)),
  );
  return centres;
}

/** A walk from the nearest centre that is longer than this has lost its way. */
const MOST_STEPS = 1000;

/** The cell that holds a point, if steps towards it from `first` get there without leaving the grid. */
export function walkTo(grid: Grid, first: Index, point: Vector3): Index | undefined {
  let cell: Index | undefined = first;
  for (let steps = 0; cell && steps < MOST_STEPS; steps++) {
    const faces = facesTowards(grid, cell, point);
    if (faces.length === 0) return cell;
    cell = faces.find(({ beyond }) => beyond)?.beyond;
  }
  return undefined;
}

export class Locator {
  private readonly grids: readonly Grid[];
  /** The number of the first cell of each block. */
  private readonly starts = [0];
  private readonly centres: Float64Array;
  private readonly bounds: Vector3[];
  private readonly tree: PointTree;
  /** The same centres, each with how far from it a point of its cell can be. */
  private wider?: PointTree;

  constructor(blocks: readonly { readonly grid: Grid; readonly centres?: Float64Array }[]) {
    this.grids = blocks.map(({ grid }) => grid);
    this.grids.forEach(({ cells }, b) => this.starts.push(this.starts[b] + countOf(cells)));
    this.centres = new Float64Array(3 * this.starts[blocks.length]);
    blocks.forEach(({ grid, centres = centresOf(grid) }, b) => this.centres.set(centres, 3 * this.starts[b]));
    this.bounds = boundsOf(this.grids);
    this.tree = new PointTree(this.centres);
  }

  /** The cell whose centre is nearest. */
  nearest(point: Vector3): Found {
    return this.cellOf(this.tree.nearest(this.inPlane(point)));
  }

  /** The cell that holds the point, if the grid does. */
  enclosing(given: Vector3): Found | undefined {
    const point = this.inPlane(given);
    // The nearest centre may be in another block, or round a corner.
    return this.walk(this.nearest(point), point) ?? this.search(point);
  }

  private cellOf(n: number): Found {
    const block = this.starts.findLastIndex((start) => start <= n);
    return { block, cell: unflat(n - this.starts[block], this.grids[block].cells) };
  }

  private inPlane(point: Vector3): Vector3 {
    return this.grids[0].dimensions === 2 ? new Vector3(point.x, point.y, this.centres[2]) : point;
  }

  private walk({ block, cell: first }: Found, point: Vector3): Found | undefined {
    const cell = walkTo(this.grids[block], first, point);
    return cell && { block, cell };
  }

  private search(point: Vector3): Found | undefined {
    const [low, high] = this.bounds.map((corner) => corner.components());
    const outside = (x: number, d: number): boolean => Math.max(low[d] - x, x - high[d]) > 1e-9 * (high[d] - low[d]);
    if (point.components(this.grids[0].dimensions).some(outside)) return undefined;
    const reachOf = (_: number, n: number): number => {
      const [{ block, cell }, centre] = [this.cellOf(n), Vector3.at(this.centres, n)];
      return 4 * Math.max(...facesAround(this.grids[block], cell).map((face) => face.centre.distanceTo(centre)));
    };
    this.wider ??= new PointTree(this.centres, new Float32Array(this.centres.length / 3).map(reachOf));
    return this.wider
      .reaching(point)
      .map((n) => this.cellOf(n))
      .find(({ block, cell }) => facesTowards(this.grids[block], cell, point).length === 0);
  }
}
