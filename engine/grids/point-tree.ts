/** Points put in order by halving them again and again, so that those which are near in space are near in the order. */
import type { Vector3 } from "../geometry/vector3.js";

/** The axis along which some points spread furthest. */
function longestAxis(points: Float64Array, order: Int32Array): number {
  let [longest, most] = [0, -1];
  for (let axis = 0; axis < 3; axis++) {
    let [low, high] = [Infinity, -Infinity];
    for (let n = 0; n < order.length; n++) {
      const x = points[3 * order[n] + axis];
      if (x < low) low = x;
      if (x > high) high = x;
    }
    if (high - low > most) [longest, most] = [axis, high - low];
  }
  return longest;
}

/** Rearranges `order` so that none before `middle` lies further along the longest axis than any after (Hoare's FIND). */
function halve(points: Float64Array, order: Int32Array, middle: number): number {
  const axis = longestAxis(points, order);
  for (let from = 0, to = order.length - 1; from < to;) {
    const pivot = points[3 * order[middle] + axis];
    let [i, j] = [from, to];
    while (i <= j) {
      while (points[3 * order[i] + axis] < pivot) i++;
      while (points[3 * order[j] + axis] > pivot) j--;
      if (i > j) break;
      const held = order[i];
      order[i++] = order[j];
      order[j--] = held;
    }
    if (j < middle) from = i;
    if (middle < i) to = j;
  }
  return axis;
}

const numbered = (points: Float64Array): Int32Array => new Int32Array(points.length / 3).map((_, n) => n);

/** So few points are left as they are. */
const LEAF = 16;

/** The points' numbers in an order in which each `run` of them, from the first, is a compact part of space. */
export function localOrder(points: Float64Array, run: number): Int32Array {
  const arrange = (part: Int32Array): Int32Array => {
    if (part.length <= LEAF) return part.sort();
    const middle = part.length > run ? run * Math.max(Math.round(part.length / (2 * run)), 1) : part.length >> 1;
    halve(points, part, middle);
    arrange(part.subarray(0, middle));
    arrange(part.subarray(middle));
    return part;
  };
  return arrange(numbered(points));
}

/** A k-d tree: the point in the middle of each range splits it. */
export class PointTree {
  private readonly order: Int32Array;
  private readonly axes: Uint8Array;

  /** @param points x, y and z of each. */
  constructor(private readonly points: Float64Array) {
    this.order = numbered(points);
    this.axes = new Uint8Array(this.order.length);
    this.split(0, this.order.length);
  }

  /** The number of the nearest point, other than `except`. Of two as near, it is the first. With none, it is −1. */
  nearest(point: Vector3, except = -1): number {
    const { order, axes, points } = this;
    const at = point.components();
    let [best, least] = [-1, Infinity];
    const search = (from: number, to: number): void => {
      if (from >= to) return;
      const middle = (from + to) >>> 1;
      const n = order[middle];
      const squared =
        (at[0] - points[3 * n]) ** 2 + (at[1] - points[3 * n + 1]) ** 2 + (at[2] - points[3 * n + 2]) ** 2;
      if (n !== except && (best < 0 || squared < least || (squared === least && n < best)))
        [best, least] = [n, squared];
      const offset = at[axes[middle]] - points[3 * n + axes[middle]];
      if (offset < 0) search(from, middle);
      if (offset >= 0 || offset ** 2 <= least) search(middle + 1, to);
      if (offset >= 0 && offset ** 2 <= least) search(from, middle);
    };
    search(0, order.length);
    return best;
  }

  private split(from: number, to: number): void {
    if (to - from < 2) return;
    const middle = (from + to) >>> 1;
    this.axes[middle] = halve(this.points, this.order.subarray(from, to), middle - from);
    this.split(from, middle);
    this.split(middle + 1, to);
  }
}
