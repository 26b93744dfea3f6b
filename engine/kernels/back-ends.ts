/** Makes a job's kernels ready to run. The compiler is loaded only when it is needed, so a warm cache does not pay for it. */
import { readFileSync } from "node:fs";
import { InputError } from "../../gas/input/input-error.js";
import { cached } from "../compiler/cache.js";
import { loadLibrary, NativeUnavailable, type NativeCode } from "../compiler/native/library.js";
import { chosenTarget, TARGETS, type TargetName } from "../compiler/native/targets.js";
import type { TracedKernel } from "../compiler/trace.js";
import { systemCause } from "../files/system-error.js";
import type { Ranks } from "../ranks/ranks.js";
import type { Kernels } from "./catalogue.js";
import { kernelFunction, type KernelUse } from "./kernel-set.js";
import type { Physics } from "./physics.js";

export const BACK_ENDS = ["native", "wasm", "js"] as const;
export type BackEnd = (typeof BACK_ENDS)[number];

/** What every thread is given. The `js` back end runs the functions as they are written. */
export type Code =
  | { readonly backend: "js" }
  | { readonly backend: "wasm"; readonly module: WebAssembly.Module }
  | ({ readonly backend: "native"; readonly vectors: TargetName } & NativeCode);

interface Order {
  readonly physics: Physics;
  readonly kernels: readonly KernelUse[];
}

interface Ready {
  readonly code: Code;
  /** To be called once no thread runs the code. */
  readonly unload?: () => void;
}

type Warn = (message: string) => void;

const TWINS = new URL("../../twin/", import.meta.url);

export async function traced({ physics, kernels }: Order): Promise<TracedKernel[]> {
  const [{ trace }, twin] = await Promise.all([
    import("../compiler/trace.js"),
    import(new URL("engine/kernels/catalogue.js", TWINS).href) as Promise<{ KERNELS: Kernels }>,
  ]);
  return kernels.map((use) => trace(kernelFunction(twin.KERNELS, physics, use), use.signature));
}

/** @param machine All that the code needs of the machine that runs it. */
function keyOf({ physics, kernels }: Order, machine: string): string {
  // The build writes a hash of the physics and the compiler.
  return JSON.stringify({ build: readFileSync(new URL("build-id", TWINS), "utf8"), machine, physics, kernels });
}

async function wasm(order: Order, warn: Warn): Promise<Ready> {
  const compile = async (): Promise<Uint8Array> =>
    (await import("../compiler/wasm/emit.js")).emitWasm(await traced(order));
  const bytes = await cached(keyOf(order, "wasm"), compile, warn);
  return { code: { backend: "wasm", module: new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>) } };
}

async function native(order: Order, warn: Warn): Promise<Ready> {
  const vectors = chosenTarget();
  const compile = async (): Promise<Uint8Array> => {
    const { compileLibrary, findCompiler } = await import("../compiler/native/toolchain.js");
    const options = await findCompiler();
    return compileLibrary(await traced(order), TARGETS[vectors], options).catch((error: unknown) => {
      const cause = systemCause(error);
      throw cause ? new NativeUnavailable(`the temporary folder cannot be used (${cause})`) : error;
    });
  };
  const bytes = await cached(keyOf(order, `${process.platform} ${process.arch} ${vectors}`), compile, warn);
  try {
    const { code, unload } = loadLibrary(bytes, order.kernels.length);
    return { code: { backend: "native", vectors, ...code }, unload };
  } catch (error) {
    throw new NativeUnavailable(`compiled C cannot be loaded (${(error as Error).message.split("\n")[0]})`);
  }
}

async function prepared(asked: BackEnd | "auto", order: Order, warn: Warn): Promise<Ready> {
  if (asked === "js") return { code: { backend: "js" } };
  if (asked === "wasm") return wasm(order, warn);
  try {
    return await native(order, warn);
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
export async function prepareKernels(asked: BackEnd | "auto", order: Order, ranks: Ranks, warn: Warn): Promise<Ready> {
  const first = ranks.leads ? await prepared(asked, order, warn) : undefined;
  const [backend] = ranks.everyones(first?.code.backend ?? asked);
  return first ?? prepared(backend, order, () => undefined);
}
