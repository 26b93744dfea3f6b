import type { Port } from "../compiler/ports.js";
import type { Arena } from "./arena.js";
import type { Patch } from "./patch.js";

/** A number that the time loop sets, and that the kernels of every tile read. */
export class Control {
  private readonly ports: Port[];

  constructor(private readonly arenas: readonly Arena[]) {
    this.ports = arenas.map((arena) => arena.single("uniform"));
  }

  on({ arena }: Patch): Port {
    return this.ports[arena.id];
  }

  set(value: number): void {
    for (const { id, numbers } of this.arenas) numbers[this.ports[id].at] = value;
  }
}
