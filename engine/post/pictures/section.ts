/** The cells of a 2D grid, or those that a plane cuts from a 3D one, as polygons that share their corners. */
import { InputError } from "../../../core/input/input-error.js";
import { boundsOf, type Grid } from "../../mesh/grids/grid.js";
import { countOf, flat, unflat } from "../../mesh/grids/indices.js";
import { cornersOf } from "../../mesh/grids/unstructured/elements.js";
import { HEXAHEDRON, QUADRILATERAL } from "../../mesh/grids/unstructured/shapes.js";
import { UnstructuredGrid } from "../../mesh/grids/unstructured/unstructured-grid.js";
import { extremesOf, type Range } from "./axes.js";
import { cutLoops } from "./cut-loops.js";

export type Point = readonly [number, number];

/** Where the coordinate along `axis` is `at`. */
export interface Plane {
  readonly axis: number;
  readonly at: number;
}

export interface Polygon {
  readonly block: number;
  /** The cell's place in its block's arrays. */
  readonly cell: number;
  /** Places in the section's `points`, in order around it. */
  readonly corners: readonly number[];
  /** The point that contours take the cell's value to be at. */
  readonly centre: Point;
  /** Whether it is the cell's image in a mirror. */
  readonly image?: boolean;
}

export interface Section {
  readonly points: readonly Point[];
  readonly polygons: readonly Polygon[];
  /** The axes of space that run across and up the picture. */
  readonly axes: readonly number[];
  readonly plane?: Plane;
}

interface Block {
  readonly grid: Grid;
  readonly centres: Float64Array;
}

/** Points this close, as a fraction of the grid's size, are one. */
const CLOSENESS = 1e-10;

/** Gives coincident points one number, so that polygons share their corners across cut edges and block interfaces. */
class Points {
  readonly list: Point[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly tolerance: number) {}

  numberOf(point: Point): number {
    // The offset keeps round coordinates away from the edges of the bins.
    const key = `${Math.floor(point[0] / this.tolerance + Math.SQRT1_2)} ${Math.floor(point[1] / this.tolerance + Math.SQRT1_2)}`;
    let n = this.numbers.get(key);
    if (n === undefined) this.numbers.set(key, (n = this.list.push(point) - 1));
    return n;
  }
}

/** Visits each cell with its shape and the numbers of its vertices, in VTK's order. */
function forEachCell(grid: Grid, visit: (cell: number, type: number, vertices: readonly number[]) => void): void {
  const count = countOf(grid.cells);
  if (grid instanceof UnstructuredGrid) {
    for (let cell = 0; cell < count; cell++)
      visit(cell, grid.elements.types[cell], [...cornersOf(grid.elements, cell)]);
    return;
  }
  const [ni, nj] = grid.size;
  const base = [0, 1, ni + 1, ni];
  const steps = grid.dimensions === 2 ? base : [...base, ...base.map((step) => step + ni * nj)];
  for (let cell = 0; cell < count; cell++) {
    const first = flat(unflat(cell, grid.cells), grid.size);
    visit(
      cell,
      grid.dimensions === 2 ? QUADRILATERAL : HEXAHEDRON,
      steps.map((step) => first + step),
    );
  }
}

export function meanOf(points: readonly Point[]): Point {
  let [x, y] = [0, 0];
  for (const point of points) [x, y] = [x + point[0], y + point[1]];
  return [x / points.length, y / points.length];
}

/** That of a triangle, which is positive if its corners go from the first axis towards the second. */
export const signedArea = (a: Point, b: Point, c: Point): number =>
  ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;

function flatPolygons({ grid, centres }: Block, block: number, points: Points): Polygon[] {
  const { coordinates: xyz } = grid;
  // Merging is slow, so it is skipped for the interior vertices of a structured block, which no other block has.
  const isInner = (n: number): boolean =>
    !(grid instanceof UnstructuredGrid) &&
    unflat(n, grid.size).every((i, d) => d === 2 || (i > 0 && i < grid.cells[d]));
  const numbers = new Int32Array(xyz.length / 3).map((_, n) => {
    const point: Point = [xyz[3 * n], xyz[3 * n + 1]];
    return isInner(n) ? points.list.push(point) - 1 : points.numberOf(point);
  });
  const polygons: Polygon[] = [];
  forEachCell(grid, (cell, _, vertices) => {
    const corners = vertices.map((vertex) => numbers[vertex]);
    polygons.push({ block, cell, corners, centre: [centres[3 * cell], centres[3 * cell + 1]] });
  });
  return polygons;
}

/** @param heightOf How far a coordinate is above the plane. A cell that only touches it from above is cut. */
function cutPolygons(
  { grid }: Block,
  block: number,
  points: Points,
  [across, up, normal]: readonly number[],
  heightOf: (x: number) => number,
): Polygon[] {
  const { coordinates: xyz } = grid;
  const heights = new Float64Array(xyz.length / 3).map((_, n) => heightOf(xyz[3 * n + normal]));
  const crossing = (a: number, b: number): number => {
    const along = (d: number): number =>
      xyz[3 * a + d] + ((xyz[3 * b + d] - xyz[3 * a + d]) * heights[a]) / (heights[a] - heights[b]);
    return points.numberOf([along(across), along(up)]);
  };
  const polygons: Polygon[] = [];
  forEachCell(grid, (cell, type, vertices) => {
    let above = 0;
    for (let n = 0; n < vertices.length; n++) if (heights[vertices[n]] > 0) above++;
    if (above === 0 || above === vertices.length) return;
    for (const loop of cutLoops(type, (corner) => heights[vertices[corner]] > 0)) {
      const corners = loop
        .map(([a, b]) => crossing(vertices[a], vertices[b]))
        .filter((n, c, all) => n !== all.at(c - 1));
      if (corners.length >= 3)
        polygons.push({ block, cell, corners, centre: meanOf(corners.map((n) => points.list[n])) });
    }
  });
  return polygons;
}

export const AXES = ["x", "y", "z"];

/** What a plane across each axis shows: x runs across wherever it can, and y up. */
export const VIEWS = [
  [2, 1],
  [0, 2],
  [0, 1],
];

/** A 3D grid is cut, unless told otherwise, through its middle and across its thinnest direction. */
export function sectionOf(blocks: readonly Block[], chosen: Partial<Plane> = {}): Section {
  const [low, high] = boundsOf(blocks.map(({ grid }) => grid)).map((corner) => corner.components());
  const extents = high.map((end, d) => end - low[d]);
  const tolerance = CLOSENESS * Math.max(...extents);
  const points = new Points(tolerance);
  if (blocks[0].grid.dimensions === 2)
    return {
      polygons: blocks.flatMap((block, id) => flatPolygons(block, id, points)),
      points: points.list,
      axes: VIEWS[2],
    };

  const {
    axis = extents.findLastIndex((extent) => extent <= Math.min(...extents) + tolerance),
    at = (low[axis] + high[axis]) / 2,
  } = chosen;
  // At the grid's far end, the only cells are those below the plane.
  const sense = at >= high[axis] - tolerance ? -1 : 1;
  const heightOf = (x: number): number => (Math.abs(x - at) <= tolerance ? 0 : sense * (x - at));
  const polygons = blocks.flatMap((block, id) => cutPolygons(block, id, points, [...VIEWS[axis], axis], heightOf));
  if (polygons.length > 0) return { polygons, points: points.list, axes: VIEWS[axis], plane: { axis, at } };
  const [from, to, given] = [low[axis], high[axis], at].map((x) => Number(x.toPrecision(10)));
  throw new InputError(
    `the plane ${AXES[axis]} = ${given} cuts no cell. The grid lies between ${AXES[axis]} = ${from} and ${to} m: choose another with --plane.`,
  );
}

export const extentOf = ({ points }: Section): Range[] =>
  [0, 1].map((d) => extremesOf([points.map((point) => point[d])]));

/** The section and its image in the picture's horizontal axis. */
export function mirrored(section: Section): Section {
  const [, { low, high }] = extentOf(section);
  const tolerance = CLOSENESS * (high - low);
  if (low < -tolerance && high > tolerance)
    throw new InputError(
      `the grid lies on both sides of ${AXES[section.axes[1]]} = 0, so its image would hide it. Leave out --mirror.`,
    );
  const points = [...section.points];
  const numbers = section.points.map(([x, y], n) => (Math.abs(y) <= tolerance ? n : points.push([x, -y]) - 1));
  const images = section.polygons.map(({ block, cell, corners, centre: [x, y] }): Polygon => ({
    block,
    cell,
    corners: corners.map((n) => numbers[n]),
    centre: [x, -y],
    image: true,
  }));
  return { ...section, points, polygons: [...section.polygons, ...images] };
}

/** Visits each edge once, with the polygon on each side that has one. */
export function forEachEdge(
  { points, polygons }: Section,
  visit: (a: Point, b: Point, one: Polygon, other?: Polygon) => void,
): void {
  const open = new Map<number, Polygon>();
  for (const polygon of polygons) {
    polygon.corners.forEach((a, n) => {
      const b = polygon.corners[(n + 1) % polygon.corners.length];
      const key = Math.min(a, b) * points.length + Math.max(a, b);
      const other = open.get(key);
      if (other && open.delete(key)) visit(points[a], points[b], polygon, other);
      else if (a !== b) open.set(key, polygon);
    });
  }
  for (const [key, polygon] of open)
    visit(points[Math.floor(key / points.length)], points[key % points.length], polygon);
}
