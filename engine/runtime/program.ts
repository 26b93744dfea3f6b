/** The work of a run, as plain data that every thread gets a copy of. It knows nothing of grids. */
import type { KernelUse } from "../compiler/kernel-set.js";
import type { Physics } from "../kernels/physics.js";

/** A kernel, by its number, and the byte address of its table. */
export interface Call {
  readonly kernel: number;
  readonly table: number;
}

/** For each field and each n, the number at `fromFields + from[n]` in the arena `source` goes to `toFields + to[n]`. */
export interface Copy {
  readonly source: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly fromFields: readonly number[];
  readonly toFields: readonly number[];
  /** Present across a turned join. Each of `vectors` has some of `toFields`, whose copies are then multiplied by `matrix`. */
  readonly turn?: { readonly matrix: readonly (readonly number[])[]; readonly vectors: readonly (readonly number[])[] };
}

/** What one tile does in one phase. It writes nothing that another tile of that phase depends on. */
export interface Task {
  readonly arena: number;
  readonly operations: readonly (Call | Copy)[];
}

export interface Program {
  readonly physics: Physics;
  readonly kernels: readonly KernelUse[];
  /** For each number by which calls refer to a kernel, its place among `kernels`. */
  readonly places: readonly number[];
  /** For each arena, its memory and the byte address of each thread's scratch space. */
  readonly arenas: readonly { readonly memory: WebAssembly.Memory; readonly scratch: readonly number[] }[];
  /** For each tile, whether its tasks are skipped. It is shared between the threads. */
  readonly idle: Uint8Array;
  /** Each phase has one task for each tile. */
  readonly phases: readonly (readonly Task[])[];
}
