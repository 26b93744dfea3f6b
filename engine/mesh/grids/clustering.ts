/** Functions that move evenly spaced points along an edge. Each maps 0 to 0 and 1 to 1. */
import { InputError } from "../../../core/input/input-error.js";
import { whereRises } from "../../../core/numerics/bisection.js";

export abstract class ClusterFunction {
  abstract eval(t: number): number;
}

/** Roberts's stretching (1971), towards either end or both. The closer `beta` is to 1, the stronger it is. */
export class RobertsFunction extends ClusterFunction {
  constructor(private readonly shape: { readonly end0: boolean; readonly end1: boolean; readonly beta: number }) {
    super();
    if ((shape.end0 || shape.end1) && !(shape.beta > 1)) {
      throw new InputError(
        `RobertsFunction's beta is ${shape.beta}. It must be above 1: 1.1 clusters strongly, 2 weakly.`,
        ["beta"],
      );
    }
  }

  eval(t: number): number {
    const { end0, end1, beta } = this.shape;
    const towardsOne = (x: number): number => beta * Math.tanh(x * Math.atanh(1 / beta));
    if (t === 0 || t === 1 || !(end0 || end1)) return t;
    if (end0 && end1) return 0.5 * (1 + towardsOne(2 * t - 1));
    return end1 ? towardsOne(t) : 1 - towardsOne(1 - t);
  }
}

/** Any function of t. */
export class FunctionClustering extends ClusterFunction {
  constructor(private readonly map: Mapping) {
    super();
  }

  eval(t: number): number {
    return this.map(t);
  }
}

type Mapping = (t: number) => number;

export const reversed =
  (map: Mapping): Mapping =>
  (t) =>
    1 - map(1 - t);

/** The last cell is `ratio` times the first. */
export const quadratic =
  (ratio: number): Mapping =>
  (t) =>
    (t * (2 + (ratio - 1) * t)) / (ratio + 1);

/** A band in which cells shrink to `ratio` of their size: a bell of width `s` about `m`. */
export interface Band {
  readonly m: number;
  readonly s: number;
  readonly ratio: number;
}

/** The length from `from` to `to`, of cells that have size 1 outside the band. */
function bandedLength({ m, s, ratio }: Band, from: number, to: number): number {
  const area = (t: number): number => s * Math.sqrt(Math.PI / 2) * erf((t - m) / (s * Math.SQRT2));
  return to - from - (1 - ratio) * (area(to) - area(from));
}

/** By its series, whose terms are all positive (Abramowitz and Stegun, 7.1.6). */
function erf(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  let total = 0;
  for (let n = 0, term = x; total + term !== total; term *= (2 * x * x) / (2 * ++n + 1)) total += term;
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * total;
}

/** The band is placed so that its middle comes out at `m`. */
export function gaussian(band: Band): Mapping {
  const about =
    (m: number): Mapping =>
    (t) =>
      bandedLength({ ...band, m }, 0, t) / bandedLength({ ...band, m }, 0, 1);
  return about(whereRises((m) => about(m)(m), band.m, 0, 1));
}

/** Of `N` vertices, the first cell has size `a`, and each is `r` times the last until an even size fills the rest. */
export function geometric(a: number, r: number, N: number, band: Band = { m: 0, s: 1, ratio: 1 }): Mapping {
  const growing = (t: number): number => (a * (r ** (t * (N - 1)) - 1)) / (r - 1);
  const slope = (t: number): number => (a * r ** (t * (N - 1)) * (N - 1) * Math.log(r)) / (r - 1);
  const switchingAt =
    (end: number): Mapping =>
    (t) =>
      t < end ? growing(t) : growing(end) + slope(end) * bandedLength(band, end, t);
  if (!(growing(1) >= 1))
    throw new InputError(
      `${N - 1} cells that start at ${a} and grow by ${r} do not fill the edge. Raise one of these.`,
    );
  if (switchingAt(0)(1) > 1)
    throw new InputError(`${N - 1} cells of size ${a} more than fill the edge. Start smaller.`);
  return switchingAt(whereRises((end) => switchingAt(end)(1), 1, 0, 1));
}

/** Vinokur's two-sided stretching (1983, J. Comput. Phys. 50, 215), for `n` cells whose ends are near `s0` and `s1`. */
export function vinokur(n: number, s0: number, s1: number): Mapping {
  const [A, B] = [Math.sqrt(s1 / s0), 1 / (n * Math.sqrt(s0 * s1))];
  if (!(B > 1)) throw new InputError(`${n} cells cannot have ends as large as ${s0} and ${s1}. Make the ends smaller.`);
  const delta = whereRises((x) => Math.sinh(x) / x, B, 0, 700);
  return (t) => {
    const u = 0.5 * (1 + Math.tanh(delta * (t - 0.5)) / Math.tanh(delta / 2));
    return u / (A + (1 - A) * u);
  };
}

/** `count` cells that start at `size` and grow by `ratio`. */
export interface Layers {
  readonly size: number;
  readonly count: number;
  readonly ratio: number;
}

/** `n` cells: geometric layers at each end, and Vinokur's stretching between them. */
export function vinokurBetween(n: number, first: Layers, last: Layers): Mapping {
  const depth = ({ size, ratio }: Layers, cells: number): number =>
    size * (ratio === 1 ? cells : (ratio ** cells - 1) / (ratio - 1));
  const [inner, length] = [n - first.count - last.count, 1 - depth(first, first.count) - depth(last, last.count)];
  if (!(inner > 0 && length > 0))
    throw new InputError("the layers at the two ends leave no room between them. Use fewer.");
  const [s0, s1] = [first, last].map(({ size, ratio, count }) => (size * ratio ** count) / length);
  const middle = vinokur(inner, s0, s1);
  return (t) => {
    const cells = t * n;
    if (cells <= first.count) return depth(first, cells);
    if (cells >= n - last.count) return 1 - depth(last, n - cells);
    return depth(first, first.count) + length * middle((cells - first.count) / inner);
  };
}
