import { InputError } from "../../../core/input/input-error.js";

/** A point or direction. Coordinates that are left out are zero. */
export interface Point {
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
}

export class Vector3 {
  // Fields that are only declared are never undefined, which lets V8 keep them as plain floats.
  declare x: number;
  declare y: number;
  declare z: number;

  constructor(x = 0, y = 0, z = 0) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** A copy, so that changing the point later does not move what was made from it. */
  static from({ x, y, z }: Point): Vector3 {
    return new Vector3(x, y, z);
  }

  /** @internal Point `n` of a list of x, y and z. */
  static at(coordinates: Float64Array, n: number): Vector3 {
    return new Vector3(coordinates[3 * n], coordinates[3 * n + 1], coordinates[3 * n + 2]);
  }

  static mean(points: readonly Vector3[]): Vector3 {
    return points.reduce((total, point) => total.plus(point)).times(1 / points.length);
  }

  plus(other: Vector3): Vector3 {
    return new Vector3(this.x + other.x, this.y + other.y, this.z + other.z);
  }

  minus(other: Vector3): Vector3 {
    return new Vector3(this.x - other.x, this.y - other.y, this.z - other.z);
  }

  times(factor: number): Vector3 {
    return new Vector3(this.x * factor, this.y * factor, this.z * factor);
  }

  dot(other: Vector3): number {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  cross({ x, y, z }: Vector3): Vector3 {
    return new Vector3(this.y * z - this.z * y, this.z * x - this.x * z, this.x * y - this.y * x);
  }

  abs(): number {
    return Math.sqrt(this.dot(this));
  }

  unit(): Vector3 {
    const length = this.abs();
    if (length === 0) throw new InputError("a vector of zero length has no direction.");
    return this.times(1 / length);
  }

  distanceTo(other: Vector3): number {
    return this.minus(other).abs();
  }

  /** The point a fraction `t` of the way to `other`. It is exact at both ends. */
  towards(other: Vector3, t: number): Vector3 {
    const s = 1 - t;
    return new Vector3(s * this.x + t * other.x, s * this.y + t * other.y, s * this.z + t * other.z);
  }

  /** The first two coordinates, or all three. */
  components(dimensions = 3): number[] {
    return dimensions === 2 ? [this.x, this.y] : [this.x, this.y, this.z];
  }

  /** Turned by `angle` about a unit `axis` through the origin (Rodrigues's formula). */
  rotated(axis: Vector3, angle: number): Vector3 {
    const along = axis.times(axis.dot(this));
    return along.plus(this.minus(along).times(Math.cos(angle))).plus(axis.cross(this).times(Math.sin(angle)));
  }

  /** The image in the plane through `point` that has this unit `normal`. */
  mirrored(point: Vector3, normal: Vector3): Vector3 {
    return this.minus(normal.times(2 * this.minus(point).dot(normal)));
  }

  /** The point as a message shows it. */
  toString(): string {
    const coordinates = this.z === 0 ? [this.x, this.y] : [this.x, this.y, this.z];
    return `(${coordinates.map((value) => Number(value.toPrecision(6))).join(", ")})`;
  }
}

/** How far apart two points that should coincide may be, in a shape of this size: Eilmer's micrometre, or a thousandth. */
export function meetingTolerance(size: number): number {
  return Math.min(Math.max(1e-6, 1e-6 * size), 1e-3 * size);
}
