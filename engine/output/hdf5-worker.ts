/** The thread that h5wasm runs in. It answers the questions of `hdf5-reader.ts`. */
import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import h5wasm, { type Dataset, type File, type Group } from "h5wasm/node";
import type { Box } from "../mesh/grids/indices.js";
import { CHECKSUM, withNumbers } from "./checksum.js";

// Errors are thrown, and not printed as HDF5's own stack.
(await h5wasm.ready).activate_throwing_error_handler();

const files = new Map<number, File>();

function find(file: number, path: string): unknown {
  const step = (parent: unknown, name: string): unknown =>
    parent instanceof h5wasm.Group && parent.keys().includes(name) ? parent.get(name) : undefined;
  return path.split("/").filter(Boolean).reduce(step, files.get(file));
}

function dataset(file: number, path: string): Dataset | undefined {
  const found = files.get(file)?.get(path);
  return found instanceof h5wasm.Dataset ? found : undefined;
}

/** Whether an array has its checksum, if it was given one. A solid is read in layers, to save memory. */
function isIntact(array: Dataset): boolean {
  const stored = array.attrs[CHECKSUM]?.value;
  if (stored === undefined) return true;
  const shape = array.shape ?? [];
  let checksum = 0;
  for (let k = 0; k < (shape.length > 2 ? shape[0] : 1); k++) {
    const layer = shape.length > 2 ? array.slice([[k, k + 1]]) : array.value;
    if (!(layer instanceof Float64Array)) return false;
    checksum = withNumbers(checksum, k * layer.length, layer);
  }
  return checksum === Number(stored);
}

const ANSWERS = {
  /** Checks one of every `parts` arrays. */
  isIntact: (file: number, part: number, parts: number): boolean =>
    (files.get(file) as File).paths().every((path, n) => {
      const array = n % parts === part ? dataset(file, path) : undefined;
      return !array || isIntact(array);
    }),
  open: (file: number, path: string) => void files.set(file, new h5wasm.File(path, "r")),
  close(file: number) {
    files.get(file)?.close();
    files.delete(file);
  },
  has: (file: number, path: string) => find(file, path) !== undefined,
  attributes(file: number, path: string): Record<string, unknown> {
    const { attrs } = find(file, path) as Group;
    const plain = (value: unknown): unknown => (typeof value === "bigint" ? Number(value) : value);
    return Object.fromEntries(Object.entries(attrs).map(([name, { value }]) => [name, plain(value)]));
  },
  shape: (file: number, path: string) => dataset(file, path)?.shape ?? [],
  numbers(file: number, path: string, box?: Box): unknown {
    const ranges = box?.from.map((first, axis): [number, number] => [first, first + box.size[axis]]).reverse();
    return ranges ? dataset(file, path)?.slice(ranges) : dataset(file, path)?.value;
  },
};

export type Answers = typeof ANSWERS;
export type Reply = { readonly value: unknown } | { readonly failure: string };

const { replies, answered } = workerData as { replies: MessagePort; answered: Int32Array };
parentPort?.on("message", ([name, ...args]: [keyof Answers, ...unknown[]]) => {
  try {
    replies.postMessage({ value: (ANSWERS[name] as (...args: unknown[]) => unknown)(...args) });
  } catch (error) {
    replies.postMessage({ failure: String(error) });
  }
  Atomics.add(answered, 0, 1);
  Atomics.notify(answered, 0);
});
