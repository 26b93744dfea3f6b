/** Makes a job's kernels ready to run. The compiler is loaded only when it is needed, so a warm cache does not pay for it. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { InputError } from "../../core/input/input-error.js";
import type { Chemistry } from "../../kinetics/reactors/equations.js";
import { cached } from "./cache.js";
import { interpret } from "./interpret.js";
import { loadLibrary, nativeKernels, NativeUnavailable, type NativeCode } from "./native/library.js";
import { chosenTarget, TARGETS, type TargetName } from "./native/targets.js";
import type { CompiledKernel } from "./ports.js";
import type { TracedKernel } from "./trace.js";
import { systemCause } from "../../core/files/system-error.js";
import type { Ranks } from "../runtime/ranks/ranks.js";
import { KERNELS, type Kernels } from "../kernels/catalogue.js";
import { kernelFunction, type KernelUse } from "./kernel-set.js";
import type { Physics } from "../kernels/physics.js";

export const BACK_ENDS = ["native", "wasm", "js"] as const;
export type BackEnd = (typeof BACK_ENDS)[number];

/** What every thread is given. The `js` back end runs the functions as they are written. */
export type Code =
  | { readonly backend: "js" }
  | { readonly backend: "wasm"; readonly module: WebAssembly.Module }
  | ({ readonly backend: "native"; readonly vectors: TargetName } & NativeCode);

export interface Order {
  readonly physics: Physics | Chemistry;
  readonly kernels: readonly KernelUse[];
  /** Whether each call has only one item. */
  readonly isLone?: boolean;
}

interface Ready {
  readonly code: Code;
  /** To be called once no thread runs the code. */
  readonly unload?: () => void;
}

type Warn = (message: string) => void;

const load = createRequire(import.meta.url);

export function traced({ physics, kernels }: Order): TracedKernel[] {
  const { trace } = load("./trace.js") as typeof import("./trace.js");
  const twin = load("../../twin/engine/kernels/catalogue.js") as { KERNELS: Kernels };
  return kernels.map((use) => trace(kernelFunction(twin.KERNELS, physics, use), use.signature));
}

/** The key in the cache of what this build makes from `content`. The build writes a hash of its own code. */
export function keyOf(content: object): string {
  const brief = (_: string, value: unknown): unknown =>
    value instanceof Float64Array ? createHash("sha256").update(value).digest("hex") : value;
  return JSON.stringify(
    { build: readFileSync(new URL("../../twin/build-id", import.meta.url), "utf8"), content },
    brief,
  );
}

function wasm(order: Order, warn: Warn): Ready {
  const compile = (): Uint8Array => (load("./wasm/emit.js") as typeof import("./wasm/emit.js")).emitWasm(traced(order));
  const bytes = cached(keyOf(["wasm", order.physics, order.kernels]), compile, warn);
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
  const bytes = cached(keyOf([process.platform, process.arch, vectors, order.physics, order.kernels]), compile, warn);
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

/** The leading rank goes first, so that the others find the kernels in the cache, and it chooses their back end. */
export function prepareKernels(asked: BackEnd | "auto", order: Order, ranks: Ranks, warn: Warn): Ready {
  const first = ranks.leads ? prepared(asked, order, warn) : undefined;
  const [backend] = ranks.everyones(first?.code.backend ?? asked);
  return first ?? prepared(backend, order, () => undefined);
}

/** The kernels, for one thread and one arena. */
export function kernelsOn(memory: WebAssembly.Memory, { kernels, physics }: Order, code: Code): CompiledKernel[] {
  if (code.backend === "native") return nativeKernels(code, memory.buffer);
  if (code.backend === "js")
    return kernels.map((use) => interpret(kernelFunction(KERNELS, physics, use), use.signature, memory.buffer));
  const { exports } = new WebAssembly.Instance(code.module, { arena: { memory } });
  return kernels.map((_, n) => exports[n] as CompiledKernel);
}
