/** Points put in order by halving them again and again, so that those which are near in space are near in the order. */
import type { Vector3 } from "../geometry/vector3.js";

/** The least and the greatest of some points' coordinates along an axis. */
function rangeOf(points: Float64Array, order: Int32Array, axis: number): number[] {
  let [low, high] = [Infinity, -Infinity];
  for (let n = 0; n < order.length; n++) {
    const x = points[3 * order[n] + axis];
    if (x < low) low = x;
    if (x > high) high = x;
  }
  return [low, high];
}

/** The axis along which some points spread furthest. */
function longestAxis(points: Float64Array, order: Int32Array): number {
  const spreads = [0, 1, 2].map((axis) => rangeOf(points, order, axis)).map(([low, high]) => high - low);
  return spreads.indexOf(Math.max(...spreads));
}

/** Rearranges `order` so that none before `middle` lies further along the longest axis than any after (Hoare's FIND). */
function halve(points: Float64Array, order: Int32Array, middle: number): void {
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

/** The least and then the greatest x, y and z of a node's points, and the furthest reach of any. */
const [HIGH, REACH, NODE_NUMBERS] = [3, 6, 7];

/**
 * A k-d tree whose nodes know the boxes of their points, so that a search from far outside is as short as one from inside.
 * A node is split when a search first enters it, so a few searches cost less than sorting would.
 */
export class PointTree {
  private readonly order: Int32Array;
  /** The children of node n are 2n and 2n + 1. */
  private readonly boxes: Float64Array;
  private readonly isSplit: Uint8Array;

  /**
   * @param points x, y and z of each.
   * @param reaches How far from each point `reaching` looks.
   */
  constructor(
    private readonly points: Float64Array,
    private readonly reaches?: Float32Array,
  ) {
    this.order = numbered(points);
    this.isSplit = new Uint8Array(2 * 2 ** Math.ceil(Math.log2(Math.max(this.order.length / LEAF, 1))));
    this.boxes = new Float64Array(NODE_NUMBERS * this.isSplit.length);
    this.bound(1, 0, this.order.length);
  }

  /** The number of the nearest point, other than `except`. Of two as near, it is the first. With none, it is −1. */
  nearest(point: Vector3, except = -1): number {
    let [best, least] = [-1, Infinity];
    this.search(
      point.components(),
      () => least,
      (n, squared) => {
        if (n !== except && (best < 0 || squared < least || (squared === least && n < best)))
          [best, least] = [n, squared];
      },
    );
    return best;
  }

  /** The numbers, in order, of the points that have `point` within their reach. */
  reaching(point: Vector3): number[] {
    const found: number[] = [];
    this.search(
      point.components(),
      (node) => this.boxes[NODE_NUMBERS * node + REACH] ** 2,
      (n, squared) => squared < (this.reaches?.[n] ?? 0) ** 2 && found.push(n),
    );
    return found.sort((a, b) => a - b);
  }

  /** Visits the points of each node whose squared distance from `at` is within its `limit`, nearer nodes first. */
  private search(
    at: readonly number[],
    limit: (node: number) => number,
    visit: (n: number, squared: number) => void,
  ): void {
    const { order, points } = this;
    const enter = (node: number, gap: number, from: number, to: number): void => {
      if (gap > limit(node)) return;
      if (to - from <= LEAF) {
        for (let place = from; place < to; place++) {
          const n = order[place];
          visit(n, (at[0] - points[3 * n]) ** 2 + (at[1] - points[3 * n + 1]) ** 2 + (at[2] - points[3 * n + 2]) ** 2);
        }
        return;
      }
      const middle = (from + to) >>> 1;
      if (!this.isSplit[node]) this.split(node, from, middle, to);
      const low = this.squaredGap(2 * node, at);
      const high = this.squaredGap(2 * node + 1, at);
      if (low <= high) enter(2 * node, low, from, middle);
      enter(2 * node + 1, high, middle, to);
      if (low > high) enter(2 * node, low, from, middle);
    };
    enter(1, this.squaredGap(1, at), 0, order.length);
  }

  private squaredGap(node: number, at: readonly number[]): number {
    let squared = 0;
    for (let d = 0, box = NODE_NUMBERS * node; d < 3; d++)
      squared += Math.max(this.boxes[box + d] - at[d], at[d] - this.boxes[box + HIGH + d], 0) ** 2;
    return squared;
  }

  private split(node: number, from: number, middle: number, to: number): void {
    halve(this.points, this.order.subarray(from, to), middle - from);
    this.bound(2 * node, from, middle);
    this.bound(2 * node + 1, middle, to);
    this.isSplit[node] = 1;
  }

  private bound(node: number, from: number, to: number): void {
    const { order, reaches } = this;
    const [box, part] = [this.boxes.subarray(NODE_NUMBERS * node), order.subarray(from, to)];
    for (let axis = 0; axis < 3; axis++) [box[axis], box[HIGH + axis]] = rangeOf(this.points, part, axis);
    if (reaches) box[REACH] = part.reduce((most, n) => Math.max(most, reaches[n]), 0);
  }
}
