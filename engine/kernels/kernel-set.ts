/** The kernels that one job uses. */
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
