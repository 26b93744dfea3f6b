/** Curves in space, each a function of a parameter t that runs from 0 to 1. */
import { InputError } from "../../../core/input/input-error.js";
import { clamp } from "../../../core/numerics/sums.js";
import { solveTridiagonal } from "../../../core/numerics/tridiagonal.js";
import { meetingTolerance, Vector3, type Point } from "./vector3.js";

/** Lengths are sums of this many chords, which is good to a part in a million on a quarter circle. */
const CHORDS = 1000;

function runningTotals(lengths: readonly number[]): number[] {
  const totals = [0];
  lengths.forEach((length, n) => totals.push(totals[n] + length));
  return totals;
}

/** Which of some pieces laid end to end holds the fraction `t` of their length, and how far along that piece it is. */
function pieceAt(totals: readonly number[], t: number): { piece: number; along: number } {
  const distance = t * totals[totals.length - 1];
  let [low, high] = [0, totals.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (totals[middle] <= distance) low = middle;
    else high = middle;
  }
  const length = totals[high] - totals[low];
  return { piece: low, along: length > 0 ? (distance - totals[low]) / length : clamp(t, 0, 1) };
}

function chordLengths(path: Path): number[] {
  const points = Array.from({ length: CHORDS + 1 }, (_, n) => path.eval(n / CHORDS));
  return points.slice(1).map((point, n) => point.distanceTo(points[n]));
}

export abstract class Path {
  abstract eval(t: number): Vector3;

  length(): number {
    return runningTotals(chordLengths(this))[CHORDS];
  }
}

export class Line extends Path {
  private readonly p0: Vector3;
  private readonly p1: Vector3;

  constructor(p0: Point, p1: Point) {
    super();
    [this.p0, this.p1] = [Vector3.from(p0), Vector3.from(p1)];
  }

  eval(t: number): Vector3 {
    return this.p0.towards(this.p1, t);
  }

  override length(): number {
    return this.p0.distanceTo(this.p1);
  }
}

/** The shorter circular arc from `p0` to `p1`. */
export class Arc extends Path {
  private readonly centre: Vector3;
  private readonly radii: readonly Vector3[];
  private readonly angle: number;

  constructor(p0: Point, p1: Point, centre: Point) {
    super();
    this.centre = Vector3.from(centre);
    const [a, b] = (this.radii = [p0, p1].map((end) => Vector3.from(end).minus(this.centre)));
    if (Math.abs(a.abs() - b.abs()) > 10 * meetingTolerance(a.abs())) {
      throw new InputError(
        `an Arc's ends must be equally far from its centre, but p0 is ${a.abs()} away and p1 is ${b.abs()}.`,
      );
    }
    this.angle = Math.atan2(a.cross(b).abs(), a.dot(b));
    if (!(Math.sin(this.angle) > 1e-9)) {
      throw new InputError(
        "an Arc's ends are in line with its centre, so its course is unknown. Make a half circle from two arcs.",
      );
    }
  }

  eval(t: number): Vector3 {
    const [a, b] = [1 - t, t].map((weight, end) =>
      this.radii[end].times(Math.sin(weight * this.angle) / Math.sin(this.angle)),
    );
    return this.centre.plus(a).plus(b);
  }

  override length(): number {
    return this.radii[0].abs() * this.angle;
  }
}

export class Bezier extends Path {
  private readonly points: readonly Vector3[];

  constructor(points: readonly Point[]) {
    super();
    if (points.length < 2) throw new InputError("a Bezier needs two or more points.");
    this.points = points.map((point) => Vector3.from(point));
  }

  /** De Casteljau's construction. */
  eval(t: number): Vector3 {
    const points = [...this.points];
    for (let last = points.length - 1; last > 0; last--) {
      for (let n = 0; n < last; n++) points[n] = points[n].towards(points[n + 1], t);
    }
    return points[0];
  }
}

/** Paths end to end. Each takes a range of t in proportion to its length. */
export class Polyline extends Path {
  private readonly segments: readonly Path[];
  private readonly totals: readonly number[];

  constructor(segments: readonly Path[]) {
    super();
    if (segments.length === 0) throw new InputError("a Polyline needs one or more segments.");
    this.segments = [...segments];
    this.totals = runningTotals(segments.map((segment) => segment.length()));
    segments.slice(1).forEach((segment, n) => {
      const [end, start] = [segments[n].eval(1), segment.eval(0)];
      if (end.distanceTo(start) <= 100 * meetingTolerance(this.length())) return;
      throw new InputError(
        `segment ${n + 1} of the Polyline ends at ${end.toString()}, but the next starts at ${start.toString()}. Make them meet.`,
      );
    });
  }

  eval(t: number): Vector3 {
    const { piece, along } = pieceAt(this.totals, t);
    return this.segments[piece].eval(along);
  }

  override length(): number {
    return this.totals[this.segments.length];
  }
}

/** The B-spline control points d of a natural cubic spline: dₙ₋₁ + 4 dₙ + dₙ₊₁ = 6 pₙ, with d = p at the ends. */
function splineControls(points: readonly Vector3[]): Vector3[] {
  const [x, y, z] = (["x", "y", "z"] as const).map((axis) =>
    solveTridiagonal(
      points.map((point, n) =>
        n === 0 || n === points.length - 1
          ? { lower: 0, diagonal: 1, upper: 0, rhs: point[axis] }
          : { lower: 1, diagonal: 4, upper: 1, rhs: 6 * point[axis] },
      ),
    ),
  );
  return points.map((_, n) => new Vector3(x[n], y[n], z[n]));
}

/** The natural cubic spline through some points, as a polyline of Bézier curves. */
export class Spline extends Polyline {
  constructor(points: readonly Point[]) {
    if (points.length < 2) throw new InputError("a Spline needs two or more points.");
    const p = points.map((point) => Vector3.from(point));
    const d = splineControls(p);
    super(
      p.slice(1).map((end, n) => new Bezier([p[n], d[n].towards(d[n + 1], 1 / 3), d[n].towards(d[n + 1], 2 / 3), end])),
    );
  }
}

/** The same curve, with t in proportion to the distance along it. */
export class ArcLengthParameterizedPath extends Path {
  private readonly totals: readonly number[];

  constructor(private readonly underlying: Path) {
    super();
    this.totals = runningTotals(chordLengths(underlying));
  }

  eval(t: number): Vector3 {
    const { piece, along } = pieceAt(this.totals, t);
    return this.underlying.eval((piece + along) / CHORDS);
  }
}

/** A curve that the user computes. */
export class FunctionPath extends Path {
  constructor(private readonly position: (t: number) => Point) {
    super();
  }

  eval(t: number): Vector3 {
    return Vector3.from(this.position(t));
  }
}
