/** Follows a plane flow, by the classical Runge–Kutta scheme in steps that end at the edges of its triangles. */
import type { Point } from "../section.js";
import { STILL, type LinearFlow, type Place, type PlaneFlow } from "./plane-flow.js";

export interface StreamPoint extends Place {
  readonly polygon: number;
  /** The angle through which the line has turned since its seed. */
  readonly turning: number;
}

/** From upstream to downstream. */
export type Streamline = readonly StreamPoint[];

/** The longest step, in pixels, and how far it may pass an edge, as a fraction of the triangle. */
const [LONGEST_STEP, OVERSHOOT] = [3, 0.01];
const [MOST_STEPS, MOST_TURNS] = [100_000, 6];
/** A line that comes this near to its seed, in pixels, is closed. */
const CLOSING = 0.75;

const advanced = ([x, y]: Point, [u, v]: Point, dt: number): Point => [x + dt * u, y + dt * v];
export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function stepLength(local: LinearFlow, point: Point, velocity: Point, sense: number): number {
  const [a, b, c, d] = local.jacobian;
  // The second bound is a small part of the time in which the flow turns or stagnates.
  const dt = Math.min(
    LONGEST_STEP / Math.hypot(...velocity),
    0.1 / (Math.abs(a + d) + Math.sqrt(Math.abs(a * d - b * c))),
  );
  const [now, later] = [point, advanced(point, velocity, sense * dt)].map((at) => local.weightsAt(at));
  const parts = now.map((weight, n) => (later[n] < weight ? (weight + OVERSHOOT) / (weight - later[n]) : 1));
  return sense * dt * Math.min(1, ...parts);
}

function stepped(local: LinearFlow, point: Point, k1: Point, dt: number): Point {
  const k2 = local.velocityAt(advanced(point, k1, dt / 2));
  const k3 = local.velocityAt(advanced(point, k2, dt / 2));
  const k4 = local.velocityAt(advanced(point, k3, dt));
  const mean = (d: number): number => (k1[d] + 2 * k2[d] + 2 * k3[d] + k4[d]) / 6;
  return advanced(point, [mean(0), mean(1)], dt);
}

/** The points from a seed on, downstream (1) or upstream (−1), until the line leaves the grid, stagnates or winds up. */
export function* followed(flow: PlaneFlow, seed: Place, sense: 1 | -1): Generator<StreamPoint> {
  let [place, turning]: [Place | undefined, number] = [seed, 0];
  let before: Point | undefined;
  for (let steps = 0; place && steps < MOST_STEPS && Math.abs(turning) < 2 * Math.PI * MOST_TURNS; steps++) {
    const local: LinearFlow = flow.in(place.triangle);
    const velocity = local.velocityAt(place.point);
    if (!(Math.hypot(...velocity) > STILL * flow.speed)) return;
    const [[u0, v0], [u, v]] = [before ?? velocity, velocity];
    turning += Math.atan2(u0 * v - v0 * u, u0 * u + v0 * v);
    before = velocity;
    yield { ...place, polygon: local.polygon, turning };
    const dt = stepLength(local, place.point, velocity, sense);
    const [point, triangle]: [Point, number] = [stepped(local, place.point, velocity, dt), place.triangle];
    place = flow.placeNear(triangle, point);
    // The step that leaves the grid ends just beyond its edge.
    if (!place && point.every(Number.isFinite)) yield { point, triangle, polygon: local.polygon, turning };
  }
}

/** Where a step passes the line across the flow at a seed, going the same way, if it does. */
export function returnTo(flow: PlaneFlow, seed: Place, from: StreamPoint, to: StreamPoint): Point | undefined {
  if (Math.abs(to.turning) < 1.5 * Math.PI) return undefined;
  const [u, v] = flow.in(seed.triangle).velocityAt(seed.point);
  const [behind, ahead] = [from, to].map(({ point: [x, y] }) => u * (x - seed.point[0]) + v * (y - seed.point[1]));
  if (!(behind < 0 && ahead >= 0)) return undefined;
  return advanced(from.point, [to.point[0] - from.point[0], to.point[1] - from.point[1]], behind / (behind - ahead));
}

/**
 * The whole streamline through a seed. One that is closed is followed once round.
 *
 * @param ends Says whether to stop at a point.
 */
export function streamlineThrough(
  flow: PlaneFlow,
  seed: Place,
  ends: (point: StreamPoint) => boolean = () => false,
): Streamline {
  const [downstream, upstream]: StreamPoint[][] = [[], []];
  for (const point of followed(flow, seed, 1)) {
    const back = downstream.length > 0 ? returnTo(flow, seed, downstream[downstream.length - 1], point) : undefined;
    if (back && distance(back, seed.point) < CLOSING) return [...downstream, { ...point, point: back }];
    if (ends(point)) break;
    downstream.push(point);
  }
  for (const point of followed(flow, seed, -1)) {
    if (ends(point)) break;
    upstream.push(point);
  }
  return [...upstream.slice(1).toReversed(), ...downstream];
}
