import { Allocation, Port, type Allocator } from "../compiler/ports.js";
import { padded } from "./arena.js";

/** A tile's share of the running thread's scratch space, where it keeps what no other tile and no later phase reads. */
export class Scratch implements Allocator {
  /** How many numbers it needs. */
  size = 0;

  allocate(count: number): number {
    this.size += padded(count);
    return this.size - padded(count);
  }

  array(count: number): Port {
    const array = new Allocation(this, count);
    return new Port("stream", array.start, true, 0, array);
  }
}
