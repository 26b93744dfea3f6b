import { Port } from "../compiler/ports.js";
import type { Patch, Row } from "../solver/mesh.js";
import type { Contents } from "./hdf5-writer.js";

/** A field over some rows. A plain number in place of its port is its value everywhere. */
export function fieldContents(rows: readonly Row[], portOf: (patch: Patch) => Port | number): Contents {
  return (write) => {
    const sources = new Map<Patch, Port | Float64Array>();
    for (const { patch, offset, start } of rows) {
      const [length] = patch.box.size;
      if (!sources.has(patch)) {
        const port = portOf(patch);
        sources.set(patch, port instanceof Port ? port : new Float64Array(length).fill(port));
      }
      const source = sources.get(patch) as Port | Float64Array;
      write(
        start,
        source instanceof Port ? patch.arena.numbers.subarray(source.at + offset, source.at + offset + length) : source,
      );
    }
  };
}
