/**
 * Lines of constant value, by marching triangles between the cells' centres. That takes cells of any shape, crosses
 * the joins of blocks, and is exact for a linear field.
 */
import { forEachEdge, meanOf, type Point, type Section } from "./section.js";

export type Segment = readonly [Point, Point];

interface Node {
  readonly place: Point;
  readonly value: number;
}

/** Things in anticlockwise order about a point. */
function around<T>([x, y]: Point, things: readonly T[], placeOf: (thing: T) => Point): T[] {
  const angle = (thing: T): number => Math.atan2(placeOf(thing)[1] - y, placeOf(thing)[0] - x);
  return things.toSorted((a, b) => angle(a) - angle(b));
}

function crossing(triangle: readonly Node[], level: number): Point[] {
  return triangle.flatMap((a, n): Point[] => {
    const b = triangle[(n + 1) % 3];
    if (a.value > level === b.value > level) return [];
    const along = (d: number): number =>
      a.place[d] + ((b.place[d] - a.place[d]) * (level - a.value)) / (b.value - a.value);
    return [[along(0), along(1)]];
  });
}

/** The segments at each level, given a value for each polygon. */
export function contoursOf(section: Section, values: ArrayLike<number>, levels: readonly number[]): Segment[][] {
  const { points, polygons } = section;
  const meeting = points.map((): number[] => []);
  polygons.forEach(({ corners }, n) => new Set(corners).forEach((corner) => meeting[corner].push(n)));
  const outer = new Set<Point>();
  forEachEdge(section, (a, b, _, other) => other ?? outer.add(a).add(b));
  const segments = levels.map((): Segment[] => []);
  meeting.forEach((ring, corner) => {
    if (ring.length < 3 || outer.has(points[corner])) return;
    const known = ring.map((n) => values[n]);
    const [low, high] = [Math.min(...known), Math.max(...known)];
    if (!levels.some((level) => low <= level && level < high)) return;
    const nodes = around(points[corner], ring, (n) => meanOf(polygons[n].corners.map((c) => points[c]))).map((n) => ({
      place: polygons[n].centre,
      value: values[n],
    }));
    const hub = { place: meanOf(nodes.map(({ place }) => place)), value: known.reduce((a, b) => a + b) / known.length };
    levels.forEach((level, l) =>
      nodes.forEach((node, n) => {
        const [from, to] = crossing([hub, node, nodes[(n + 1) % nodes.length]], level);
        if (to) segments[l].push([from, to]);
      }),
    );
  });
  return segments;
}
