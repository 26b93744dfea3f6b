/** Lists of cells or faces, each a shape and the numbers of its vertices. */
import { cornerCount, SHAPES } from "./shapes.js";

export interface Elements {
  readonly types: Uint8Array;
  /** Where each element starts in `corners`, and after them where the last ends. */
  readonly starts: Int32Array;
  readonly corners: Int32Array;
}

export const cornersOf = ({ starts, corners }: Elements, n: number): Int32Array =>
  corners.subarray(starts[n], starts[n + 1]);

/** Turns an element inside out. */
export function mirror(elements: Elements, n: number): void {
  const corners = cornersOf(elements, n);
  corners.set(SHAPES[elements.types[n]].mirror.map((corner) => corners[corner]));
}

/** Whole numbers that are gathered one by one, in half the room of an array. */
class Growing {
  private values = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  toArray(): Int32Array {
    return this.values.slice(0, this.length);
  }
}

export class ElementList {
  private readonly types = new Growing();
  private readonly starts = new Growing();
  private readonly corners = new Growing();

  constructor() {
    this.starts.push(0);
  }

  get length(): number {
    return this.types.length;
  }

  /** Takes as many of `corners` as the shape has. */
  add(type: number, corners: ArrayLike<number>): void {
    for (let n = 0, count = cornerCount(type); n < count; n++) this.corners.push(corners[n]);
    this.types.push(type);
    this.starts.push(this.corners.length);
  }

  finished(): Elements {
    const { types, starts, corners } = this;
    return { types: Uint8Array.from(types.toArray()), starts: starts.toArray(), corners: corners.toArray() };
  }
}

/** Leaves out each element that has the same vertices as an earlier one. Gmsh writes a cell once for each group that it is in. */
export function withoutRepeats(elements: Elements, vertices: number): Elements {
  const sorted = { ...elements, corners: elements.corners.slice() };
  // The elements that are kept, in a linked list for each least vertex.
  const [last, previous] = [vertices, elements.types.length].map((length) => new Int32Array(length).fill(-1));
  const list = new ElementList();
  elements.types.forEach((type, n) => {
    const own = cornersOf(sorted, n).sort();
    for (let other = last[own[0]]; other >= 0; other = previous[other])
      if (elements.types[other] === type && cornersOf(sorted, other).every((vertex, at) => vertex === own[at])) return;
    [previous[n], last[own[0]]] = [last[own[0]], n];
    list.add(type, cornersOf(elements, n));
  });
  return list.finished();
}
