/** The kernels that one job uses. */
import { Port, type Signature } from "./ports.js";
import { mapLeaves } from "./structure.js";

/** A kernel of a catalogue, tied to one arrangement of ports. */
export interface KernelUse {
  readonly name: string;
  readonly variant?: string;
  /** Whether it is the kernel's directional derivative. Then its inputs and outputs are each `WithTangents`. */
  readonly tangent?: boolean;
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
  // Ports are numbered in the order of the shape's keys.
  const [own, other] = [bound, shape] as Record<string, unknown>[];
  const keys = Object.keys(other);
  return keys.length === Object.keys(own).length && keys.every((key) => fits(own[key], other[key], signature, found));
}

export class KernelSet {
  readonly uses: KernelUse[] = [];

  /** The place in `uses` of the kernel that takes these ports, and the ports in order. */
  bind(
    { name, variant, tangent, exact }: Omit<KernelUse, "signature"> & Pick<Signature, "exact">,
    inputs: unknown,
    outputs: unknown,
  ): { kernel: number; ports: Port[] } {
    const { uses } = this;
    for (let kernel = 0; ; kernel++) {
      uses[kernel] ??= { name, variant, tangent, signature: { ...signatureOf(inputs, outputs), exact } };
      const { signature, ...use } = uses[kernel];
      if (use.name !== name || use.variant !== variant || use.tangent !== tangent) continue;
      const ports: Port[] = [];
      if (fits([inputs, outputs], [signature.inputs, signature.outputs], signature, ports)) return { kernel, ports };
    }
  }
}
