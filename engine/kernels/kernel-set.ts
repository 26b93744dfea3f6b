/** The kernels that one job uses, and their compilation. */
import { readFileSync } from "node:fs";
import { cached } from "../compiler/cache.js";
import { Port, type Signature } from "../compiler/ports.js";
import { mapLeaves } from "../compiler/structure.js";
import type { KernelFunction } from "../compiler/trace.js";
import type { Kernels } from "./catalogue.js";
import type { Physics } from "./physics.js";

/** A kernel of the catalogue, tied to one arrangement of ports. */
export interface KernelUse {
  readonly name: keyof Kernels;
  readonly variant?: string;
  readonly signature: Signature;
}

/** The ports in `inputs` and `outputs`, in order, and the signature that they make. */
export function signatureOf(inputs: unknown, outputs: unknown): { signature: Signature; ports: Port[] } {
  const ports: Port[] = [];
  const shapeOf = (bound: unknown): unknown =>
    mapLeaves(bound, (leaf) => (leaf instanceof Port ? `#${ports.push(leaf) - 1}` : leaf));
  const shapes = { inputs: shapeOf(inputs), outputs: shapeOf(outputs) };
  return { signature: { ...shapes, ports: ports.map(({ access, scratch }) => ({ access, scratch })) }, ports };
}

export class KernelSet {
  readonly uses: KernelUse[] = [];
  private readonly numbers = new Map<string, number>();

  /** The number by which calls refer to this kernel. */
  numberOf(use: KernelUse): number {
    const key = JSON.stringify(use);
    const number = this.numbers.get(key) ?? this.uses.push(use) - 1;
    this.numbers.set(key, number);
    return number;
  }
}

/** The function of one item that a use stands for, from the catalogue or from its twin. */
export function kernelFunction(catalogue: Kernels, physics: Physics, { name, variant }: KernelUse): KernelFunction {
  return (inputs) => catalogue[name](physics, inputs, variant as never);
}

const TWINS = new URL("../../twin/", import.meta.url);

/** Traces the twins and emits WebAssembly. The compiler is loaded only here, so a warm cache does not pay for it. */
export async function compileToWasm(physics: Physics, uses: readonly KernelUse[]): Promise<Uint8Array> {
  const [{ trace }, { emitWasm }, twin] = await Promise.all([
    import("../compiler/trace.js"),
    import("../compiler/wasm/emit.js"),
    import(new URL("engine/kernels/catalogue.js", TWINS).href) as Promise<{ KERNELS: Kernels }>,
  ]);
  return emitWasm(uses.map((use) => trace(kernelFunction(twin.KERNELS, physics, use), use.signature)));
}

export async function wasmModule(
  physics: Physics,
  uses: readonly KernelUse[],
  warn: (message: string) => void,
): Promise<WebAssembly.Module> {
  // The build writes a hash of the physics and the compiler.
  const build = readFileSync(new URL("build-id", TWINS), "utf8");
  const bytes = await cached(JSON.stringify({ build, physics, uses }), () => compileToWasm(physics, uses), warn);
  return new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>);
}
