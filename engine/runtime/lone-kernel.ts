/** A compiled kernel as an ordinary function of one item. */
import { kernelsOn, prepared, type BackEnd, type Order } from "../compiler/back-ends.js";
import { builder } from "../compiler/interpret.js";
import { signatureOf } from "../compiler/kernel-set.js";
import { Port, portNumber, WIDEST_VECTOR } from "../compiler/ports.js";
import { mapLeaves } from "../compiler/structure.js";
import { Arena, FLOAT_BYTES } from "./arena.js";
import { writerOf } from "./port-structures.js";

/** Ample for one item. A script may make many of these kernels. */
const ARENA_BYTES = 2 ** 26;

/** @param samples An argument and a result, for their shapes. */
export function loneKernel<I, O>(
  { name, ...source }: Pick<Order, "catalogue" | "physics"> & { readonly name: string },
  samples: readonly [I, O],
  backend: BackEnd | "auto",
  warn: (message: string) => void,
): (input: I) => O {
  const portsOf = (sample: unknown, access: Port["access"]): unknown => mapLeaves(sample, () => new Port(access, 0));
  const signature = signatureOf(portsOf(samples[0], "uniform"), portsOf(samples[1], "stream"));
  const order = { ...source, kernels: [{ name, signature }], isLone: true };
  const arena = new Arena(0, ARENA_BYTES);
  const first = arena.allocate(signature.ports.length * WIDEST_VECTOR);
  const placeOf = (port: number): number => first + port * WIDEST_VECTOR;
  // The order is that of CALL_TABLE.
  const table =
    arena.store([1, 1, 1, 0, 0, ...signature.ports.flatMap((_, port) => [placeOf(port) * FLOAT_BYTES, 0])]) *
    FLOAT_BYTES;
  const ready = prepared(backend, order, warn);
  const [kernel] = kernelsOn(arena.memory, order, ready.code);
  const write = writerOf<unknown>(
    mapLeaves(signature.inputs, (leaf) => new Port("uniform", placeOf(portNumber(leaf) as number))) as object,
  );
  const read = builder(signature.outputs, (port) => arena.numbers[placeOf(port)]);
  const call = (input: I): O => {
    write(arena.numbers, input);
    kernel(table, 0);
    return read() as O;
  };
  // A native library is unloaded once nothing refers to it.
  return Object.assign(call, { ready });
}
