/** A patch that fits the shock layer on a cylinder or sphere (Billig 1967, J. Spacecraft and Rockets 4, 822). */
import { InputError } from "../../../core/input/input-error.js";
import { coneShockAngle, wedgeShockAngle } from "../../../gas/relations/oblique-shocks.js";
import { Arc, ArcLengthParameterizedPath, Line, Spline } from "./paths.js";
import { CoonsPatch } from "./surfaces.js";
import { Vector3 } from "./vector3.js";

export interface BluntBody {
  readonly Minf: number;
  readonly R: number;
  /** The body's centre. */
  readonly xc?: number;
  readonly yc?: number;
  /** Factors on the shock's distance from the centre. `scale` sets both. */
  readonly scale?: number;
  readonly x_scale?: number;
  readonly y_scale?: number;
  readonly axisymmetric?: boolean;
  /** The half-angle of the afterbody, in radians. */
  readonly theta?: number;
  /** 2 is above the centre, and 3 is its mirror image below. In both, s runs upwards. */
  readonly quadrant?: number;
}

const SAMPLED_HEIGHTS = [0, 0.2, 0.4, 0.6, 1, 1.4, 1.6, 2, 2.37];
const GAMMA = 1.4;

/** The shock's distance from the nose, in body radii. */
export const standOff = (M: number, axisymmetric: boolean): number =>
  axisymmetric ? 0.143 * Math.exp(3.24 / M ** 2) : 0.386 * Math.exp(4.67 / M ** 2);

/** Its radius of curvature there, in body radii. */
export const shockCurvature = (M: number, axisymmetric: boolean): number =>
  axisymmetric ? 1.143 * Math.exp(0.54 / (M - 1) ** 1.2) : 1.386 * Math.exp(1.8 / (M - 1) ** 0.75);

/** How far the shock stands upstream of the centre at the height y, both in body radii. */
export function shockShape(M: number, axisymmetric: boolean, theta: number): (y: number) => number {
  const [nose, curvature] = [1 + standOff(M, axisymmetric), shockCurvature(M, axisymmetric)];
  const slope = Math.tan((axisymmetric ? coneShockAngle : wedgeShockAngle)(M, theta, GAMMA));
  return (y) => nose - (curvature / slope ** 2) * (Math.hypot(1, (y * slope) / curvature) - 1);
}

/** The patch, with its points: `a` the nose, `b` the shoulder, `c` the centre, and `d` those on the shock. */
export function billigPatch(body: BluntBody): {
  patch: CoonsPatch;
  points: Record<"a" | "b" | "c", Vector3> & { d: Vector3[] };
} {
  const {
    Minf,
    R,
    xc = 0,
    yc = 0,
    scale = 1,
    x_scale = scale,
    y_scale = scale,
    axisymmetric = false,
    theta = 0,
  } = body;
  if (!(Minf > 1)) throw new InputError(`Minf is ${Minf}, but a bow shock needs a Mach number above 1.`, ["Minf"]);
  const upstream = shockShape(Minf, axisymmetric, theta);
  const up = body.quadrant === 3 ? -1 : 1;
  const [a, b, c] = [new Vector3(xc - R, yc), new Vector3(xc, yc + up * R), new Vector3(xc, yc)];
  const d = SAMPLED_HEIGHTS.map((y) => new Vector3(xc - x_scale * R * upstream(y), yc + up * y_scale * R * y));
  if (up < 0) d.reverse();
  const [low, high] = up < 0 ? [b, a] : [a, b];
  const patch = new CoonsPatch({
    west: new ArcLengthParameterizedPath(new Spline(d)),
    east: new Arc(low, high, c),
    south: new Line(d[0], low),
    north: new Line(d[d.length - 1], high),
  });
  return { patch, points: { a, b, c, d } };
}
