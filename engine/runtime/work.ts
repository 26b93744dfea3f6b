/** The work of a run, as plain data that every thread gets a copy of. It knows nothing of grids. */
import type { Code, Order } from "../compiler/back-ends.js";
import type { FarCopy } from "./operations.js";

/** A kernel, by its number, and the byte address of its table. */
export interface LinkedCall {
  readonly kernel: number;
  readonly table: number;
}

/** What one tile does in one phase. It writes nothing that another tile of that phase depends on. */
export interface Task {
  readonly arena: number;
  readonly operations: readonly (LinkedCall | FarCopy)[];
  /** Whether it is done even while its tile is idle. */
  readonly isVital?: boolean;
}

/** Kernels that were compiled together. */
export interface Library {
  readonly order: Order;
  readonly code: Code;
}

export interface Work {
  readonly libraries: readonly Library[];
  /** For each number by which calls refer to a kernel, its place among those of all the libraries. */
  readonly places: readonly number[];
  /** For each arena, its memory and the byte address of each thread's scratch space. */
  readonly arenas: readonly { readonly memory: WebAssembly.Memory; readonly scratch: readonly number[] }[];
  /** For each tile, whether its tasks are skipped. It is shared between the threads. */
  readonly idle: Uint8Array;
  /** Each phase has one task for each tile. */
  readonly phases: readonly (readonly Task[])[];
}
