/** Surfaces other than the Coons patch. */
import { InputError } from "../../../core/input/input-error.js";
import { clamp } from "../../../core/numerics/sums.js";
import { tangent } from "./derived-paths.js";
import { Bezier, Line, type Path } from "./paths.js";
import { cornersOf, FunctionSurface, Surface, type Edges } from "./surfaces.js";
import { Vector3 } from "./vector3.js";

/** Points by i, and then by j. */
export type Net = readonly (readonly Vector3[])[];

/** Bilinear interpolation in a net of points. */
export function meshPatch(net: Net): Surface {
  const locate = (t: number, count: number): number[] => {
    const cell = clamp(Math.floor(t * (count - 1)), 0, count - 2);
    return [cell, t * (count - 1) - cell];
  };
  return new FunctionSurface((r, s) => {
    const [[i, a], [j, b]] = [locate(r, net.length), locate(s, net[0].length)];
    return net[i][j].towards(net[i + 1][j], a).towards(net[i][j + 1].towards(net[i + 1][j + 1], a), b);
  });
}

/**
 * `inner`, corrected so that its edges are the four given ones. `fade` weights each edge's correction, by the distance
 * in r or s from that edge.
 */
export function fittedTo(edges: Edges, inner: Surface, fade: (distance: number, axis: number) => number): Surface {
  cornersOf(edges);
  const across = (r: number, s: number): Vector3 =>
    inner
      .eval(r, s)
      .plus(edges.west.eval(s).minus(inner.eval(0, s)).times(fade(r, 0)))
      .plus(
        edges.east
          .eval(s)
          .minus(inner.eval(1, s))
          .times(fade(1 - r, 0)),
      );
  return new FunctionSurface((r, s) =>
    across(r, s)
      .plus(edges.south.eval(r).minus(across(r, 0)).times(fade(s, 1)))
      .plus(
        edges.north
          .eval(r)
          .minus(across(r, 1))
          .times(fade(1 - s, 1)),
      ),
  );
}

/** The surface between two walls. Its lines leave them at right angles, unless it is `ruled`. */
export class ChannelPatch extends Surface {
  constructor(
    private readonly south: Path,
    private readonly north: Path,
    private readonly ruled = false,
  ) {
    super();
  }

  /** The line from south to north. */
  bridge(r: number): Path {
    const [start, end] = [this.south.eval(r), this.north.eval(r)];
    if (this.ruled) return new Line(start, end);
    const handle = (wall: Path): Vector3 =>
      new Vector3(0, 0, 1)
        .cross(tangent(wall, r))
        .unit()
        .times(start.distanceTo(end) / 3);
    return new Bezier([start, start.plus(handle(this.south)), end.minus(handle(this.north)), end]);
  }

  eval(r: number, s: number): Vector3 {
    return this.bridge(r).eval(s);
  }
}

/** From the x axis to a nozzle's wall, on parabolas that meet both at right angles. The first line is straight. */
export function nozzleExpansion(north: Path): Surface {
  return new FunctionSurface((r, s) => {
    const [wall, along] = [north.eval(r), tangent(north, r)];
    const bulge = r === 0 ? 0 : (0.5 * wall.y * along.y) / along.x;
    return new Vector3(wall.x + bulge * (1 - s * s), s * wall.y);
  });
}

/** The integral of a hat function: it rises from 0 at x = −1 to 1 at x = 1. */
const ramp = (x: number): number => (x < 0 ? 0.5 * Math.max(1 + x, 0) ** 2 : 1 - 0.5 * Math.max(1 - x, 0) ** 2);

/** The weight at t of the vector from control point n to the next. There are `count` points. */
function stepWeight(n: number, count: number, t: number): number {
  const at = (t: number): number => ramp(t * (count - 2) - n);
  return (at(t) - at(0)) / (at(1) - at(0));
}

/** Eiseman's control point form (1988, Int. J. Numer. Methods Fluids 8, 1165). */
export function controlPointPatch(edges: Edges, net: Net): Surface {
  const counts = [net.length, net[0].length];
  if (counts.some((count) => count < 3) || net.some((column) => column.length !== counts[1]))
    throw new InputError("control points must form a full net, with 3 or more each way.");
  const curve = (points: readonly Vector3[], t: number): Vector3 =>
    points
      .slice(1)
      .reduce((at, next, n) => at.plus(next.minus(points[n]).times(stepWeight(n, points.length, t))), points[0]);
  const inner = new FunctionSurface((r, s) =>
    curve(
      net.map((column) => curve(column, s)),
      r,
    ),
  );
  return fittedTo(edges, inner, (distance, axis) => 1 - stepWeight(0, counts[axis], distance));
}

/** The control points that make an even grid on `guide`: those beside an edge are half a spacing from it. */
export function evenControlPoints(guide: Surface, ni: number, nj: number): Net {
  const places = (count: number): number[] =>
    Array.from({ length: count }, (_, n) => clamp((n - 0.5) / (count - 2), 0, 1));
  return places(ni).map((r) => places(nj).map((s) => guide.eval(r, s)));
}

const SIDES = { east: [0, 1], west: [0, -1], north: [1, 1], south: [1, -1], top: [2, 1], bottom: [2, -1] };
export type CubeFace = keyof typeof SIDES;

/** A face of the cube from −1 to 1. `halves` names the sides, such as north and east, that a part of it lies on. */
export function cubeFace(face: CubeFace, halves: readonly CubeFace[]): (r: number, s: number) => Vector3 {
  const [axis, sign] = SIDES[face];
  if (halves.some((half) => SIDES[half][0] === axis)) throw new InputError(`the ${face} face has no such part.`);
  return (r, s) => {
    const parameters = [r, s].toSpliced(axis, 0, NaN);
    const [x, y, z] = parameters.map((t, n) => {
      const half = halves.map((name) => SIDES[name]).find(([along]) => along === n)?.[1];
      return n === axis ? sign : half === undefined ? 2 * t - 1 : t + Math.min(half, 0);
    });
    return new Vector3(x, y, z);
  };
}

/** Takes the surface of that cube to the unit sphere, with cells of nearly equal size. */
export function ontoSphere({ x, y, z }: Vector3): Vector3 {
  const shrunk = (own: number, a: number, b: number): number =>
    own * Math.sqrt(1 - (a * a + b * b) / 2 + (a * b) ** 2 / 3);
  return new Vector3(shrunk(x, y, z), shrunk(y, z, x), shrunk(z, x, y));
}
