/** Lists of cells or faces, each a shape and the numbers of its vertices. */
import { cornerCount } from "./shapes.js";

export interface Elements {
  readonly types: Uint8Array;
  /** Where each element starts in `corners`, and after them where the last ends. */
  readonly starts: Int32Array;
  readonly corners: Int32Array;
}

export const cornersOf = ({ starts, corners }: Elements, n: number): Int32Array =>
  corners.subarray(starts[n], starts[n + 1]);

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
