/** The kernels that one job uses. */
import type { Chemistry } from "../../kinetics/reactors/equations.js";
import { Port, type Signature } from "./ports.js";
import { mapLeaves } from "./structure.js";
import type { KernelFunction } from "./trace.js";
import type { Ranks } from "../runtime/ranks/ranks.js";
import type { Kernels } from "../kernels/catalogue.js";
import type { Physics } from "../kernels/physics.js";

/** A kernel of the catalogue, tied to one arrangement of ports. */
export interface KernelUse {
  readonly name: keyof Kernels;
  readonly variant?: string;
  readonly signature: Signature;
}

export function signatureOf(inputs: unknown, outputs: unknown): Signature {
  const ports: Port[] = [];
  const shapeOf = (bound: unknown): unknown =>
    mapLeaves(bound, (leaf) => (leaf instanceof Port ? `#${ports.push(leaf) - 1}` : leaf));
  const shapes = { inputs: shapeOf(inputs), outputs: shapeOf(outputs) };
  const leadOf = ({ access, list }: Port): number | undefined =>
    access === "shuffled" ? ports.findIndex((other) => other.list === list) : undefined;
  return {
    ...shapes,
    ports: ports.map((port) => ({ access: port.access, scratch: port.scratch, lead: leadOf(port) })),
  };
}

/** Whether a structure has this shape from the signature. Its ports are added to `found`, in order. */
function fits(bound: unknown, shape: unknown, signature: Signature, found: Port[]): boolean {
  if (bound instanceof Port) {
    const port = typeof shape === "string" ? signature.ports[found.push(bound) - 1] : undefined;
    const sharesList = port?.lead === undefined || found[port.lead].list === bound.list;
    return port?.access === bound.access && port.scratch === bound.scratch && sharesList;
  }
  if (typeof bound !== "object" || typeof shape !== "object") return bound === shape;
  const [own, other] = [bound, shape].map((container) => Object.values(container as object) as unknown[]);
  return own.length === other.length && own.every((item, n) => fits(item, other[n], signature, found));
}

export class KernelSet {
  private readonly uses: KernelUse[] = [];

  /** The number by which calls refer to the kernel that takes these ports, and the ports in order. */
  bind(
    name: keyof Kernels,
    variant: string | undefined,
    inputs: unknown,
    outputs: unknown,
  ): { kernel: number; ports: Port[] } {
    for (const [kernel, { signature, ...use }] of this.uses.entries()) {
      if (use.name !== name || use.variant !== variant) continue;
      const ports: Port[] = [];
      if (fits([inputs, outputs], [signature.inputs, signature.outputs], signature, ports)) return { kernel, ports };
    }
    this.uses.push({ name, variant, signature: signatureOf(inputs, outputs) });
    return this.bind(name, variant, inputs, outputs);
  }

  /** The kernels of all the ranks, in an order that does not depend on their number, so that one library serves any. */
  pooled(ranks: Ranks): { kernels: KernelUse[]; places: number[] } {
    const own = this.uses.map((use) => JSON.stringify(use));
    const common = ranks.once(() => own);
    const rest = ranks.everyones(own.filter((text) => !common.includes(text))).flat();
    const all = [...new Set([...common, ...rest])].sort();
    return { kernels: all.map((text) => JSON.parse(text) as KernelUse), places: own.map((text) => all.indexOf(text)) };
  }
}

/** The function of one item that a use stands for, from the catalogue or from its twin. */
export function kernelFunction(
  catalogue: Kernels,
  physics: Physics | Chemistry,
  { name, variant }: KernelUse,
): KernelFunction {
  return (inputs) => catalogue[name](physics as never, inputs, variant as never);
}
