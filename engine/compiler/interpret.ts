/** The `js` back end: calls a kernel function as it is written, one item at a time. */
import { CALL_TABLE, isListed, portNumber, type CompiledKernel, type Signature } from "./ports.js";
import { visitLeaves } from "./structure.js";
import type { KernelFunction } from "./trace.js";

/** A function that builds a structure of this shape, taking each port's number from `read`. */
export function builder(shape: unknown, read: (port: number) => number): () => unknown {
  const port = portNumber(shape);
  if (port !== undefined) return () => read(port);
  if (typeof shape !== "object" || shape === null) return () => shape;
  const parts = Object.entries(shape).map(([key, part]) => ({ key, build: builder(part, read) }));
  if (Array.isArray(shape)) return () => parts.map(({ build }) => build());
  return () => {
    const built: Record<string, unknown> = {};
    for (const { key, build } of parts) built[key] = build();
    return built;
  };
}

export function interpret(
  kernel: KernelFunction,
  { inputs, outputs, ports }: Signature,
  buffer: ArrayBufferLike,
): CompiledKernel {
  const numbers = new Float64Array(buffer);
  const words = new Uint32Array(buffer);
  const bases = new Uint32Array(ports.length);
  const lists = new Uint32Array(ports.length);
  let item = 0;
  const position = (port: number): number => {
    const { access } = ports[port];
    return bases[port] + (access === "stream" ? item : isListed(access) ? words[lists[port] + item] : 0);
  };
  const gather = builder(inputs, (port) => numbers[position(port)]);
  const store = (leaf: unknown, result: unknown): void => {
    const port = portNumber(leaf);
    if (port === undefined) return;
    const [at, value, { access }] = [position(port), result as number, ports[port]];
    numbers[at] =
      access === "sum" ? numbers[at] + value : access === "max" && !(value > numbers[at]) ? numbers[at] : value;
  };
  return (table, scratch) => {
    const word = (n: number): number => words[table / words.BYTES_PER_ELEMENT + n];
    ports.forEach((port, n) => {
      bases[n] = (word(CALL_TABLE.ports + 2 * n) + (port.scratch ? scratch : 0)) / numbers.BYTES_PER_ELEMENT;
      lists[n] = word(CALL_TABLE.ports + 2 * n + 1) / words.BYTES_PER_ELEMENT;
      if (port.access === "sum" || port.access === "max") numbers[bases[n]] = port.access === "sum" ? 0 : -Infinity;
    });
    for (let plane = 0; plane < word(CALL_TABLE.planes); plane++) {
      for (let row = 0; row < word(CALL_TABLE.rows); row++) {
        const start = (plane * word(CALL_TABLE.planePitch) + row * word(CALL_TABLE.pitch)) / numbers.BYTES_PER_ELEMENT;
        for (item = start; item < start + word(CALL_TABLE.count); item++)
          visitLeaves(outputs, kernel(gather() as never), store);
      }
    }
  };
}
