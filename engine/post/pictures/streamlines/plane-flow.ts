/**
 * The flow in a view, as a continuous field that is linear in each of a fan of triangles in each polygon. Lengths are
 * in pixels from the top left corner.
 */
import { clamp } from "../../../../core/numerics/sums.js";
import { unflat } from "../../../mesh/grids/indices.js";
import type { Solution } from "../../solution.js";
import { meanOf, signedArea, type Point } from "../section.js";
import type { View } from "../view.js";

/** A velocity that is this small a fraction of another counts as none. */
export const STILL = 1e-7;

/** The velocity about a polygon, in m/s at a point in m. */
export type LocalVelocity = (polygon: number) => (point: Point) => Point;

/**
 * Each cell's velocity is extended by its gradient, which also carries it from the cell's centre to a slice. Beside a
 * shock that would overshoot, so a component may not go a way that it goes in none of the cells around.
 */
export function velocityIn(solution: Solution, { section: { polygons, axes, plane } }: View): LocalVelocity {
  return (n) => {
    const { block, cell, image } = polygons[n];
    const sample = solution.sample({ block, cell: unflat(cell, solution.results.blocks[block].grid.cells) });
    const { gradients, around } = solution.gradients(sample, ({ vel }) => axes.map((axis) => vel[axis]));
    const [centre, sign] = [sample.centre.components(), image ? -1 : 1];
    const [u, v] = gradients.map((gradient, d) => {
      const slopes = gradient.components();
      const inPlane = sample.state.vel[axes[d]] + (plane ? slopes[plane.axis] * (plane.at - centre[plane.axis]) : 0);
      const known = [sample.state.vel[axes[d]], ...around.map((values) => values[d])];
      const [low, high] = [-1, 1].map((way) =>
        known.some((part) => way * part > STILL * Math.hypot(...sample.state.vel)) ? way * Infinity : 0,
      );
      return (x: number, y: number): number =>
        clamp(inPlane + slopes[axes[0]] * (x - centre[axes[0]]) + slopes[axes[1]] * (y - centre[axes[1]]), low, high);
    });
    return ([x, y]) => [u(x, sign * y), sign * v(x, sign * y)];
  };
}

/** A point, with the triangle that it is in. */
export interface Place {
  readonly point: Point;
  readonly triangle: number;
}

/** The flow in one triangle. */
export interface LinearFlow {
  readonly polygon: number;
  /** ∂u/∂x, ∂u/∂y, ∂v/∂x and ∂v/∂y. */
  readonly jacobian: readonly number[];
  /** The barycentric coordinates of a point. */
  weightsAt(point: Point): number[];
  velocityAt(point: Point): Point;
}

/** A point is in a triangle if none of its barycentric coordinates is further below zero than this. */
export const ROUND_OFF = 1e-9;
const MOST_HOPS = 100;

export class PlaneFlow {
  /** The section's points, and then the middle of each polygon. */
  private readonly nodes: Point[];
  private readonly velocities: Float64Array;
  /** Three nodes for each triangle, of which the first is its polygon's middle. */
  private readonly corners: number[] = [];
  /** The triangle opposite each of those corners, or −1. */
  private readonly beyond: number[] = [];
  /** The first triangle of each polygon, and then their count. */
  private readonly starts = [0];
  /** A streamline asks for each triangle several times in a row. */
  private last?: { triangle: number; flow: LinearFlow };
  /** The largest component of any velocity. */
  readonly speed: number;

  constructor(
    readonly view: View,
    velocityAbout: LocalVelocity,
  ) {
    const { points, polygons } = view.section;
    const places = [...points, ...polygons.map((polygon) => meanOf(view.outlineOf(polygon)))];
    const scales = [view.width, -view.height].map((length, d) => length / (view.region[d].high - view.region[d].low));
    const [sums, counts] = [new Float64Array(2 * places.length), new Int32Array(places.length)];
    const open = new Map<number, number>();
    polygons.forEach((polygon, n) => {
      const [velocityAt, middle] = [velocityAbout(n), points.length + n];
      const ring = polygon.corners.filter((corner, c, all) => corner !== all.at(c - 1));
      for (const node of [middle, ...ring]) {
        velocityAt(places[node]).forEach((part, d) => (sums[2 * node + d] += scales[d] * part));
        counts[node]++;
      }
      const first = this.starts[n];
      ring.forEach((a, c) => {
        const b = ring[(c + 1) % ring.length];
        const key = Math.min(a, b) * points.length + Math.max(a, b);
        const other = open.get(key);
        if (other !== undefined && open.delete(key)) this.beyond[3 * other] = first + c;
        else open.set(key, first + c);
        this.corners.push(middle, a, b);
        this.beyond.push(other ?? -1, first + ((c + 1) % ring.length), first + ((c + ring.length - 1) % ring.length));
      });
      this.starts.push(first + ring.length);
    });
    this.nodes = places.map((point) => view.place(point));
    this.velocities = sums.map((sum, n) => sum / counts[n >> 1]);
    this.speed = this.velocities.reduce((most, part) => (Math.abs(part) > most ? Math.abs(part) : most), 0);
  }

  trianglesOf(polygon: number): number[] {
    return Array.from({ length: this.starts[polygon + 1] - this.starts[polygon] }, (_, n) => this.starts[polygon] + n);
  }

  /** Whether both components of the velocity change sign in a triangle. */
  mayStagnate(triangle: number): boolean {
    return [0, 1].every((d) => {
      const [a, b, c] = [0, 1, 2].map((n) => this.velocities[2 * this.corners[3 * triangle + n] + d]);
      return Math.min(a, b, c) <= ROUND_OFF * this.speed && Math.max(a, b, c) >= -ROUND_OFF * this.speed;
    });
  }

  in(triangle: number): LinearFlow {
    if (this.last?.triangle !== triangle) this.last = { triangle, flow: this.fitted(triangle) };
    return this.last.flow;
  }

  private fitted(triangle: number): LinearFlow {
    const numbers = this.corners.slice(3 * triangle, 3 * triangle + 3);
    const [a, b, c] = numbers.map((n) => this.nodes[n]);
    const area = signedArea(a, b, c);
    const [u, v] = [0, 1].map((d) => numbers.map((n) => this.velocities[2 * n + d]));
    const slope = (f: number[], d: number): number =>
      ((f[1] - f[0]) * (c[d] - a[d]) - (f[2] - f[0]) * (b[d] - a[d])) / (2 * area);
    const jacobian = [slope(u, 1), -slope(u, 0), slope(v, 1), -slope(v, 0)];
    return {
      polygon: numbers[0] - this.view.section.points.length,
      jacobian,
      weightsAt: (point) => [
        signedArea(point, b, c) / area,
        signedArea(a, point, c) / area,
        signedArea(a, b, point) / area,
      ],
      velocityAt: ([x, y]) => [
        u[0] + jacobian[0] * (x - a[0]) + jacobian[1] * (y - a[1]),
        v[0] + jacobian[2] * (x - a[0]) + jacobian[3] * (y - a[1]),
      ],
    };
  }

  /** Walks from a triangle to a point near it. There is no such place beyond a boundary. */
  placeNear(first: number, point: Point): Place | undefined {
    for (let [triangle, hops] = [first, 0]; triangle >= 0 && hops < MOST_HOPS; hops++) {
      const weights = this.in(triangle).weightsAt(point);
      const exits = [0, 1, 2].filter((n) => !(weights[n] >= -ROUND_OFF)).sort((m, n) => weights[m] - weights[n]);
      if (exits.length === 0) return { point, triangle };
      triangle = exits.map((n) => this.beyond[3 * triangle + n]).find((next) => next >= 0) ?? -1;
    }
    return undefined;
  }

  /** Looks in every triangle. */
  placeOf(point: Point): Place | undefined {
    for (let triangle = 0; 3 * triangle < this.corners.length; triangle++) {
      const [a, b, c] = [0, 1, 2].map((n) => this.nodes[this.corners[3 * triangle + n]]);
      const isBeside = (d: number): boolean =>
        point[d] < Math.min(a[d], b[d], c[d]) - 1 || point[d] > Math.max(a[d], b[d], c[d]) + 1;
      if (isBeside(0) || isBeside(1)) continue;
      if (Math.min(...this.in(triangle).weightsAt(point)) >= -ROUND_OFF) return { point, triangle };
    }
    return undefined;
  }
}
