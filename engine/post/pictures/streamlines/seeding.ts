/**
 * Chooses the streamlines of a picture: loops round each vortex, however thin; then unbroken lines from where the gas
 * comes in; then lines in what is still empty, which stop when they near another.
 */
import type { Point } from "../section.js";
import { rasterOf } from "../view.js";
import { ROUND_OFF, type Place, type PlaneFlow } from "./plane-flow.js";
import { distance, followed, returnTo, streamlineThrough, type Streamline, type StreamPoint } from "./tracing.js";

/** In pixels: the least length of a line, and its least distance from the next loop of a vortex, or from a wall at an inlet. */
const [SHORTEST, LOOP_GAP, BESIDE] = [12, 2, 2];
/** A vortex has at least this many loops, if they can be told apart. */
const FEWEST_LOOPS = 3;
/** The search for a vortex's edge widens by this factor at a time. */
const [WIDENING, MOST_FAILURES] = [1.5, 12];

/** The points of the lines so far, in square bins. */
class Occupancy {
  private readonly bins = new Map<number, StreamPoint[]>();

  constructor(private readonly side: number) {}

  add(point: StreamPoint): void {
    const key = this.keyOf(point.point, 0, 0);
    if (!this.bins.get(key)?.push(point)) this.bins.set(key, [point]);
  }

  /** @param radius No more than a bin's side. */
  hasNear(point: Point, radius: number, counts: (other: StreamPoint) => boolean = () => true): boolean {
    for (let n = 0; n < 9; n++) {
      const bin = this.bins.get(this.keyOf(point, (n % 3) - 1, Math.floor(n / 3) - 1));
      if (bin?.some((other) => distance(other.point, point) < radius && counts(other))) return true;
    }
    return false;
  }

  private keyOf([x, y]: Point, right: number, down: number): number {
    return Math.floor(x / this.side) + right + 2 ** 24 * (Math.floor(y / this.side) + down);
  }
}

const lengthOf = (line: Streamline): number =>
  line.reduce((sum, { point }, n) => sum + distance(point, line[Math.max(n - 1, 0)].point), 0);

interface Vortex extends Place {
  /** The direction in which its loops are thinnest. */
  readonly across: Point;
}

/** The stagnation point in a triangle, unless it is a saddle. */
function vortexIn(flow: PlaneFlow, triangle: number): Vortex[] {
  if (!flow.mayStagnate(triangle)) return [];
  const local = flow.in(triangle);
  const [[a, b, c, d], [u, v]] = [local.jacobian, local.velocityAt([0, 0])];
  const determinant = a * d - b * c;
  const point: Point = [(b * v - d * u) / determinant, (c * u - a * v) / determinant];
  if (!(determinant > 0 && Math.min(...local.weightsAt(point)) >= -ROUND_OFF)) return [];
  // The loops are ellipses, c x² + (d − a) x y − b y² = constant.
  const angle = Math.atan2(Math.sign(c) * (d - a), Math.sign(c) * (c + b)) / 2;
  return [{ point, triangle, across: [Math.cos(angle), Math.sin(angle)] }];
}

function placeBeside(flow: PlaneFlow, { point: centre, triangle, across }: Vortex, offset: number): Place | undefined {
  let place: Place | undefined = { point: centre, triangle };
  const strides = Math.ceil(Math.abs(offset));
  for (let n = 1; place && n <= strides; n++) {
    const along = (d: number): number => centre[d] + (across[d] * offset * n) / strides;
    place = flow.placeNear(place.triangle, [along(0), along(1)]);
  }
  return place;
}

/** One turn of the streamline that starts `offset` from a vortex, if it does go round it and come back near its start. */
function loopAround(flow: PlaneFlow, vortex: Vortex, offset: number): Streamline | undefined {
  const seed = placeBeside(flow, vortex, offset);
  if (!seed) return undefined;
  const line: StreamPoint[] = [];
  for (const point of followed(flow, seed, 1)) {
    const back = line.length > 0 ? returnTo(flow, seed, line[line.length - 1], point) : undefined;
    if (back)
      return distance(back, seed.point) < Math.abs(offset) / 2 ? [...line, { ...point, point: back }] : undefined;
    if (Math.abs(point.turning) > 3 * Math.PI) break;
    line.push(point);
  }
  return undefined;
}

/** The offset of the outermost loop on one side. A core that is a cell or two wide spirals, so a few failures are passed. */
function edgeOf(flow: PlaneFlow, vortex: Vortex, side: number): number {
  let inside = 0;
  for (let [offset, failures] = [0.25, 0]; failures < MOST_FAILURES; offset *= WIDENING) {
    if (loopAround(flow, vortex, side * offset)) [inside, failures] = [offset, 0];
    else failures += inside > 0 ? 4 : 1;
  }
  let outside = WIDENING * inside;
  for (let halvings = 0; inside > 0 && halvings < 4; halvings++) {
    const middle = (inside + outside) / 2;
    if (loopAround(flow, vortex, side * middle)) inside = middle;
    else outside = middle;
  }
  return side * inside;
}

/** Loops at even intervals, from the edge of the recirculating gas inwards. */
function loopsOf(flow: PlaneFlow, vortex: Vortex, spacing: number): Streamline[] {
  const [edge] = [1, -1].map((side) => edgeOf(flow, vortex, side)).sort((a, b) => Math.abs(b) - Math.abs(a));
  const inside = Math.abs(edge);
  if (inside === 0) return [];
  const count = Math.max(Math.round(inside / spacing), Math.min(Math.floor(inside / LOOP_GAP), FEWEST_LOOPS), 1);
  return Array.from({ length: count }, (_, n) => loopAround(flow, vortex, (edge * (count - n)) / count) ?? []).filter(
    (loop) => loop.length > 0,
  );
}

/** The centres of pixels at which gas enters the picture, and then a lattice of all. None is in a mirror's image. */
function candidatesIn(flow: PlaneFlow, spacing: number): Place[][] {
  const { view } = flow;
  const { columns, rows, polygons } = rasterOf(view, 1);
  const polygonAt = (i: number, j: number): number =>
    i < 0 || j < 0 || i >= columns || j >= rows ? -1 : polygons[j * columns + i];
  const [inlets, lattice]: Place[][] = [[], []];
  const stride = Math.ceil(spacing / 4);
  // From the bottom, where the wall or the axis usually is.
  for (let j = rows - 1; j >= 0; j--) {
    for (let i = 0; i < columns; i++) {
      const polygon = polygonAt(i, j);
      if (polygon < 0 || view.section.polygons[polygon].image) continue;
      const isEdge = Math.min(polygonAt(i - 1, j), polygonAt(i + 1, j), polygonAt(i, j - 1), polygonAt(i, j + 1)) < 0;
      if (!isEdge && (i % stride > 0 || j % stride > 0)) continue;
      const point: Point = [((i + 0.5) * view.width) / columns, ((j + 0.5) * view.height) / rows];
      const place = flow.placeNear(flow.trianglesOf(polygon)[0], point);
      if (!place) continue;
      const [u, v] = flow.in(place.triangle).velocityAt(point);
      const speed = Math.hypot(u, v);
      const isOutside = (along: number, aside: number): boolean =>
        polygonAt(Math.round(i + (along * u + aside * v) / speed), Math.round(j + (along * v - aside * u) / speed)) < 0;
      // Gas that only runs along a wall is still in the picture some way upstream, and still beside the wall downstream.
      const enters = (aside: number): boolean => isOutside(-spacing, aside) && !isOutside(spacing, aside);
      if (!isEdge) lattice.push(place);
      else if (enters(-BESIDE) && enters(BESIDE)) inlets.push(place);
    }
  }
  return [inlets, lattice];
}

/** A line, and its image if the section has one. */
function withImage({ view }: PlaneFlow, line: Streamline): Streamline[] {
  const { polygons } = view.section;
  if (!polygons[polygons.length - 1].image) return [line];
  const [, axis] = view.place([0, 0]);
  const image = line.map(({ point: [x, y], polygon, ...rest }): StreamPoint => ({
    ...rest,
    point: [x, 2 * axis - y],
    polygon: (polygon + polygons.length / 2) % polygons.length,
  }));
  return [line, image];
}

export const seededStreamlines = (flow: PlaneFlow, seeds: readonly Place[]): Streamline[] =>
  seeds.flatMap((seed) => withImage(flow, streamlineThrough(flow, seed)));

/** @param spacing Between the lines, in pixels. */
export function evenStreamlines(flow: PlaneFlow, spacing: number): Streamline[] {
  const { view } = flow;
  const [lines, taken] = [[] as Streamline[], new Occupancy(spacing)];
  const keep = (line: Streamline): void => {
    if (lengthOf(line) < SHORTEST) return;
    for (const one of withImage(flow, line)) {
      lines.push(one);
      one.forEach((point) => taken.add(point));
    }
  };
  const traced = (seed: Place, isUnbroken = false): Streamline => {
    const own = new Occupancy(spacing);
    return streamlineThrough(flow, seed, (point) => {
      own.add(point);
      // Only a spiral comes near itself after more than a whole turn.
      const isEarlierTurn = ({ turning }: StreamPoint): boolean => Math.abs(turning - point.turning) > 2.25 * Math.PI;
      const isWinding = Math.abs(point.turning) > Math.PI;
      return (
        ((!isUnbroken || isWinding) && taken.hasNear(point.point, spacing / 3)) ||
        (isWinding && own.hasNear(point.point, spacing / 4, isEarlierTurn))
      );
    });
  };

  const vortices = view.shown
    .filter((polygon) => !view.section.polygons[polygon].image)
    .flatMap((polygon) => flow.trianglesOf(polygon).flatMap((triangle) => vortexIn(flow, triangle)));
  // One at a corner or on an edge is found in each triangle there.
  const distinct = vortices.filter((one, n) => vortices.findIndex(({ point }) => distance(point, one.point) < 1) === n);
  for (const vortex of distinct) {
    const loops = loopsOf(flow, vortex, spacing);
    for (const loop of loops) if (!taken.hasNear(loop[0].point, LOOP_GAP / 2)) keep(loop);
    // A focus, as a slice of a 3D vortex has, gets one spiral.
    const seed = loops.length === 0 ? placeBeside(flow, vortex, LOOP_GAP) : undefined;
    if (seed && !taken.hasNear(seed.point, spacing / 2)) keep(traced(seed));
  }

  const [inlets, lattice] = candidatesIn(flow, spacing);
  const [, axis] = view.place([0, 0]);
  const isMirrored = view.section.polygons.at(-1)?.image;
  const isFree = ({ point }: Place): boolean =>
    !taken.hasNear(point, spacing) && !(isMirrored && Math.abs(point[1] - axis) < spacing / 2);
  for (const seed of inlets) if (isFree(seed)) keep(traced(seed, true));
  for (const seed of lattice) {
    const line = isFree(seed) ? traced(seed) : [];
    if (lengthOf(line) > 2 * spacing) keep(line);
  }
  return lines;
}
