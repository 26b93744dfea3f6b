/** Volumes, each a function of r (west to east), s (south to north) and t (bottom to top), which run from 0 to 1. */
import { InputError } from "../../../core/input/input-error.js";
import { CORNERS } from "../interfaces/face-pairing.js";
import { FACES, type Face } from "../grids/indices.js";
import type { Surface } from "./surfaces.js";
import { meetingTolerance, Vector3, type Point } from "./vector3.js";

export class Volume {
  constructor(private readonly position: (r: number, s: number, t: number) => Point) {}

  /** The hexahedron of eight corners: four round the bottom, anticlockwise from the south-west, and four above them. */
  static fromCorners(corners: readonly Point[]): Volume {
    if (corners.length !== 8) throw new InputError(`a volume needs 8 corners, not ${corners.length}.`);
    const p = corners.map((corner) => Vector3.from(corner));
    const level = (n: number, r: number, s: number): Vector3 =>
      p[n].towards(p[n + 1], r).towards(p[n + 3].towards(p[n + 2], r), s);
    return new Volume((r, s, t) => level(0, r, s).towards(level(4, r, s), t));
  }

  /** Transfinite interpolation between six faces. Each takes the two parameters that vary on it, in order. */
  static fromFaces(faces: Readonly<Record<Face, Surface>>): Volume {
    const onFace = (at: readonly number[], axis: number, end: number): Vector3 => {
      const [a, b] = at.filter((_, n) => n !== axis);
      return faces[FACES[2 * axis + end]].eval(a, b);
    };
    const size = onFace([0, 0, 0], 0, 0).distanceTo(onFace([1, 1, 1], 0, 1));
    CORNERS.forEach((corner, n) => {
      const [first, ...others] = corner.map((end, axis) => onFace(corner, axis, end));
      const stray = others.find((point) => point.distanceTo(first) > meetingTolerance(size));
      if (stray)
        throw new InputError(
          `the volume's faces do not meet at its corner ${n}: they give ${first.toString()} and ${stray.toString()}.`,
        );
    });
    // Each axis in turn corrects what the earlier ones give at its two faces.
    const upTo = (axis: number, at: readonly number[]): Vector3 => {
      if (axis < 0) return new Vector3();
      const [low, high] = [0, 1].map((end) => onFace(at, axis, end).minus(upTo(axis - 1, at.with(axis, end))));
      return upTo(axis - 1, at).plus(low.towards(high, at[axis]));
    };
    return new Volume((...at) => upTo(2, at));
  }

  /** Straight lines along one axis, between two faces. */
  static between(low: Surface, high: Surface, axis: number): Volume {
    return new Volume((...at) => {
      const [a, b] = at.filter((_, n) => n !== axis);
      return low.eval(a, b).towards(high.eval(a, b), at[axis]);
    });
  }

  eval(r: number, s: number, t: number): Vector3 {
    return Vector3.from(this.position(r, s, t));
  }
}
