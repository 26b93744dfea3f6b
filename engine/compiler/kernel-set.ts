/** The kernels that one job uses. */
import { Port, type Signature } from "./ports.js";
import { mapLeaves } from "./structure.js";

/** A kernel of a catalogue, tied to one arrangement of ports. */
export interface KernelUse {
  readonly name: string;
  readonly variant?: string;
  /** Whether it is the kernel's directional derivative. Then its inputs and outputs are each `WithTangents`. */
  readonly tangent?: boolean;
  /** Whether it is left to the `js` back end. */
  readonly interpreted?: boolean;
  readonly signature: Signature;
}

export function signatureOf(inputs: unknown, outputs: unknown): Signature {
  const ports: Port[] = [];
  const shapeOf = (bound: unknown): unknown =>
    mapLeaves(bound, (leaf) => (leaf instanceof Port ? `#${ports.push(leaf) - 1}` : leaf));
  const shapes = { inputs: shapeOf(inputs), outputs: shapeOf(outputs) };
  const firsts = new Map(ports.map(({ list }, n) => [list, n] as const).reverse());
  const leadOf = ({ access, list }: Port): number | undefined => (access === "shuffled" ? firsts.get(list) : undefined);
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
  // Ports are numbered in the order of the shape's keys. Every call of every tile comes here, so it makes no lists.
  if (Array.isArray(shape)) {
    const own = bound as unknown[];
    if (own.length !== shape.length) return false;
    for (let n = 0; n < own.length; n++) if (!fits(own[n], shape[n], signature, found)) return false;
    return true;
  }
  const own = bound as Record<string, unknown>;
  for (const key in shape) if (!fits(own[key], (shape as typeof own)[key], signature, found)) return false;
  for (const key in own) if (!(key in (shape as object))) return false;
  return true;
}

export class KernelSet {
  readonly uses: KernelUse[] = [];
  /** The places of those that differ only in their signatures. */
  private readonly alike = new Map<string, number[]>();

  /** The place in `uses` of the kernel that takes these ports, and the ports in order. */
  bind(
    { name, variant, tangent, interpreted, exact }: Omit<KernelUse, "signature"> & Pick<Signature, "exact">,
    inputs: unknown,
    outputs: unknown,
  ): { kernel: number; ports: Port[] } {
    const key = `${name} ${variant} ${tangent}`;
    const alike = this.alike.get(key) ?? [];
    this.alike.set(key, alike);
    for (let n = 0; ; n++) {
      alike[n] ??=
        this.uses.push({ name, variant, tangent, interpreted, signature: { ...signatureOf(inputs, outputs), exact } }) -
        1;
      const [{ signature }, ports] = [this.uses[alike[n]], [] as Port[]];
      if (fits(inputs, signature.inputs, signature, ports) && fits(outputs, signature.outputs, signature, ports))
        return { kernel: alike[n], ports };
    }
  }
}
