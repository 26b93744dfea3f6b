/** Makes a job's kernels ready to run. The compiler is loaded only when it is needed, so a warm cache does not pay for it. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { systemCause } from "../../core/files/system-error.js";
import { InputError } from "../../core/input/input-error.js";
import { cached } from "./cache.js";
import { interpret } from "./interpret.js";
import type { KernelUse } from "./kernel-set.js";
import { loadLibrary, nativeKernels, NativeUnavailable, type NativeCode } from "./native/library.js";
import { chosenTarget, TARGETS, type TargetName } from "./native/targets.js";
import type { CompiledKernel } from "./ports.js";
import type { KernelFunction, TracedKernel } from "./trace.js";

export const BACK_ENDS = ["native", "wasm", "js"] as const;
export type BackEnd = (typeof BACK_ENDS)[number];

/** What every thread is given. The `js` back end runs the functions as they are written. */
export type Code =
  | { readonly backend: "js" }
  | { readonly backend: "wasm"; readonly module: WebAssembly.Module }
  | ({ readonly backend: "native"; readonly vectors: TargetName } & NativeCode);

/** A module that lists kernels. The build makes a twin of it, and of all the functions that they reach. */
export interface Catalogue {
  /** The function of one item that a use stands for. */
  readonly kernelOf: (physics: never, name: string, variant?: string) => KernelFunction;
}

/** Some kernels that are to be compiled together. */
export interface Order {
  /** The path of their catalogue, from the root of the build. */
  readonly catalogue: string;
  /** All that they are compiled for, as plain data. */
  readonly physics: object;
  readonly kernels: readonly KernelUse[];
  /** Whether each call has only one item. */
  readonly isLone?: boolean;
  /** Where a WebAssembly module is to keep its constants, in bytes: after those of earlier ones in the same arenas. */
  readonly constantsFrom?: number;
}

export interface Ready {
  readonly code: Code;
  /** To be called once no thread runs the code. */
  readonly unload?: () => void;
}

type Warn = (message: string) => void;

const load = createRequire(import.meta.url);

const tangents = (): typeof import("./twin/tangent.js") =>
  load("./twin/tangent.js") as typeof import("./twin/tangent.js");

function functionOf({ catalogue, physics }: Order, { name, variant }: KernelUse, isTwin: boolean): KernelFunction {
  return (load(`../../${isTwin ? "twin/" : ""}${catalogue}`) as Catalogue).kernelOf(physics as never, name, variant);
}

export function traced(order: Order): TracedKernel[] {
  const { trace } = load("./trace.js") as typeof import("./trace.js");
  return order.kernels.map((use) => {
    const twin = functionOf(order, use, true);
    return trace(use.tangent ? tangents().tangentOf(twin) : twin, use.signature);
  });
}

/** The address at which a WebAssembly module's constants end. */
export function constantsEnd(code: Code): number {
  if (code.backend !== "wasm") return 0;
  return Number(Buffer.from(WebAssembly.Module.customSections(code.module, "constants")[0]).toString());
}

/** The key in the cache of what this build makes from `content`. The build writes a hash of its own code. */
export function cacheKey(content: object): string {
  const brief = (_: string, value: unknown): unknown =>
    value instanceof Float64Array ? createHash("sha256").update(value).digest("hex") : value;
  return JSON.stringify(
    { build: readFileSync(new URL("../../twin/build-id", import.meta.url), "utf8"), content },
    brief,
  );
}

function wasm(order: Order, warn: Warn): Ready {
  const compile = (): Uint8Array =>
    (load("./wasm/emit.js") as typeof import("./wasm/emit.js")).emitWasm(traced(order), order.constantsFrom);
  const bytes = cached(cacheKey(["wasm", order]), compile, warn);
  return { code: { backend: "wasm", module: new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>) } };
}

function native(order: Order, warn: Warn): Ready {
  const widest = chosenTarget();
  const vectors = order.isLone && widest !== "portable" ? "avx128" : widest;
  const compile = (): Uint8Array => {
    const { compileLibrary, findCompiler } = load("./native/toolchain.js") as typeof import("./native/toolchain.js");
    const compiler = findCompiler();
    try {
      return compileLibrary(traced(order), TARGETS[vectors], compiler);
    } catch (error) {
      const cause = systemCause(error);
      throw cause ? new NativeUnavailable(`the temporary folder cannot be used (${cause})`) : error;
    }
  };
  const bytes = cached(cacheKey([process.platform, process.arch, vectors, order]), compile, warn);
  try {
    const { code, unload } = loadLibrary(bytes, order.kernels.length);
    return { code: { backend: "native", vectors, ...code }, unload };
  } catch (error) {
    throw new NativeUnavailable(`compiled C cannot be loaded (${(error as Error).message.split("\n")[0]})`);
  }
}

export function prepared(asked: BackEnd | "auto", order: Order, warn: Warn): Ready {
  if (asked === "js") return { code: { backend: "js" } };
  if (asked === "wasm") return wasm(order, warn);
  try {
    return native(order, warn);
  } catch (error) {
    if (!(error instanceof NativeUnavailable)) throw error;
    const advice = "Install gcc or clang, or name one in CC";
    if (asked === "native")
      throw new InputError(`the native back end cannot run: ${error.message}. ${advice}, or use --backend wasm.`);
    warn(`using the slower wasm kernels, because ${error.message}. ${advice}.`);
    return wasm(order, warn);
  }
}

/** The kernels, for one thread and one arena. */
export function kernelsOn(memory: WebAssembly.Memory, order: Order, code: Code): CompiledKernel[] {
  if (code.backend === "native") return nativeKernels(code, memory.buffer);
  if (code.backend === "wasm") {
    const { exports } = new WebAssembly.Instance(code.module, { arena: { memory } });
    return order.kernels.map((_, n) => exports[n] as CompiledKernel);
  }
  return order.kernels.map((use) => {
    const kernel = functionOf(order, use, use.tangent ?? false);
    return interpret(use.tangent ? tangents().evaluatedTangentOf(kernel) : kernel, use.signature, memory.buffer);
  });
}
