/** Ghost cells that stand for another rank's cells. They arrive in an inbox, and tiles copy them as they would from a patch. */
import { packed, unpacked, type PartAddress } from "../job/block.js";
import type { Profile } from "../runtime/profile.js";
import type { Copy } from "../runtime/program.js";
import { copy } from "../runtime/task-runner.js";
import type { Exchange, Message } from "../runtime/ranks/ranks.js";
import { positionsOf } from "./bound-values.js";
import { Port } from "../compiler/ports.js";
import { conservedPorts, diffusionPorts, fieldsOf, sidePorts, type Fields } from "./fields.js";
import type { Mesh } from "./mesh.js";
import type { Patch } from "./patch.js";

/** States fill every ghost cell, some things only the nearest, and others the far sides of faces. */
const REACHES = ["deep", "near", "sides"] as const;
export type Reach = (typeof REACHES)[number];

interface Contents {
  readonly reach: Reach;
  readonly of: (fields: Fields) => unknown;
  /** Those of its fields that are the components of vectors, which a turned join has to turn. */
  readonly vectors?: (fields: Fields) => unknown[];
}

/** The gradient of velocity is a tensor, and is turned by its rows and then by its columns. */
function gradientVectors({ gradients }: Fields): unknown[] {
  if (!gradients) return [];
  const { vel, T, massf } = gradients.slopes;
  return [T, ...massf, ...vel, ...vel.map((_, d) => vel.map((row) => row[d]))];
}

/** What ghost cells are filled with. */
export const CARGOES = {
  states0: { reach: "deep", of: ({ states }) => states[0], vectors: ({ states }) => [states[0].vel] },
  states1: { reach: "deep", of: ({ states }) => states[1], vectors: ({ states }) => [states[1].vel] },
  shocks: { reach: "near", of: ({ shocked }) => shocked },
  gradients: { reach: "near", of: ({ gradients }) => gradients, vectors: gradientVectors },
  sides: { reach: "sides", of: ({ sides }) => sides, vectors: ({ sides }) => [sides?.state.vel] },
  convection: {
    reach: "sides",
    of: ({ convection }) => convection,
    vectors: ({ convection }) => [convection?.momentum],
  },
  diffusion: { reach: "sides", of: ({ diffusion }) => diffusion, vectors: ({ diffusion }) => [diffusion?.momentum] },
  troubled: { reach: "deep", of: ({ troubled }) => troubled },
} satisfies Record<string, Contents>;

export type Cargo = keyof typeof CARGOES;

/** Where each of a cargo's vectors has its components. */
export const vectorsIn = (cargo: Cargo, fields: Fields): number[][] =>
  (CARGOES[cargo] as Contents).vectors?.(fields).map(positionsOf) ?? [];

export const statesIn = (set: number): Cargo => (set === 0 ? "states0" : "states1");

/** A copy from an inbox, which has to wait for its cargo. */
export interface Delivery extends Copy {
  readonly cargo: Cargo;
}

/** Room in the last arena for a cargo of `count` cells, one field after another. */
interface Crate {
  readonly rank: number;
  readonly fields: readonly number[];
  readonly count: number;
}

type Lists = Record<Reach, Map<number, PartAddress[]>>;
const noLists = (): Lists => ({ deep: new Map(), near: new Map(), sides: new Map() });

export class Halo {
  /** The cells that this rank needs, and those that others need of it, in the order in which they travel. */
  private readonly wanted = noLists();
  private readonly owed = noLists();
  private readonly crates = new Map<Cargo, { inboxes: Crate[]; outboxes: Crate[] }>();

  constructor(private readonly mesh: Mesh) {}

  /** Orders a cell from the rank that has it, and gives its place in the inbox. */
  order(reach: Reach, rank: number, address: PartAddress): number {
    const list = this.wanted[reach].get(rank) ?? [];
    this.wanted[reach].set(rank, list);
    return list.push(address) - 1;
  }

  /** Tells the other ranks what has been ordered. All of them must call it, after their last order. */
  settle(): void {
    for (const reach of REACHES) {
      const note = ({ rank, numbers }: Message): Float64Array => {
        this.owed[reach].set(rank, unpacked(numbers));
        return new Float64Array(1);
      };
      const orders = [...this.wanted[reach]].map(([rank, cells]) => ({ rank, numbers: packed(cells) }));
      this.mesh.ranks.conversing(note, (ask) => ask(orders));
    }
  }

  /** Where each field of a cargo from one rank starts. */
  inbox(cargo: Cargo, rank: number): readonly number[] {
    return this.cratesOf(cargo).inboxes.find((crate) => crate.rank === rank)?.fields ?? [];
  }

  /** Packs and sends a cargo, and receives the same. */
  exchangeOf(cargo: Cargo, profile?: Profile): Exchange {
    const { mesh } = this;
    const { inboxes, outboxes } = this.cratesOf(cargo);
    const { numbers } = mesh.lastArena;
    const parcelOf = ({ rank, fields, count }: Crate): Message => ({
      rank,
      numbers: numbers.subarray(fields[0], fields[0] + fields.length * count),
    });
    const exchange = mesh.ranks.exchange(
      Object.keys(CARGOES).indexOf(cargo),
      outboxes.map(parcelOf),
      inboxes.map(parcelOf),
    );
    const packing = outboxes.flatMap((crate) => this.packing(cargo, crate));
    const start = (): void => {
      for (const one of packing) copy(one, mesh.arenas[one.source].numbers, numbers);
      exchange.start();
      if (!profile) return;
      profile.sent.messages += outboxes.length;
      for (const crate of outboxes) profile.sent.bytes += parcelOf(crate).numbers.byteLength;
    };
    return { ...exchange, start };
  }

  private packing(cargo: Cargo, { rank, fields }: Crate): Copy[] {
    const { reach, of } = CARGOES[cargo];
    const byPatch = new Map<Patch, { from: number[]; to: number[] }>();
    this.owed[reach].get(rank)?.forEach((address, place) => {
      const patch = this.mesh.patchAt(address) as Patch;
      const offsets = byPatch.get(patch) ?? { from: [], to: [] };
      byPatch.set(patch, offsets);
      offsets.from.push(patch.offsetOf(address.cell, address.slot));
      offsets.to.push(place);
    });
    return [...byPatch].map(([patch, { from, to }]) => ({
      source: patch.arena.id,
      from: Int32Array.from(from),
      to: Int32Array.from(to),
      fromFields: positionsOf(of(patch.fields)),
      toFields: fields,
    }));
  }

  private cratesOf(cargo: Cargo): { inboxes: Crate[]; outboxes: Crate[] } {
    const known = this.crates.get(cargo);
    if (known) return known;
    const { job, lastArena } = this.mesh;
    const { reach, of } = CARGOES[cargo];
    const field = (): Port => new Port("stream", 0);
    const { length } = positionsOf(
      of({
        ...fieldsOf(job, field),
        troubled: field(),
        sides: sidePorts(job, field),
        convection: conservedPorts(job, field),
        diffusion: diffusionPorts(job, field),
      }),
    );
    const [inboxes, outboxes] = [this.wanted, this.owed].map((lists) =>
      [...lists[reach]].map(([rank, { length: count }]): Crate => {
        const at = lastArena.allocate(length * count);
        return { rank, count, fields: Array.from({ length }, (_, field) => at + field * count) };
      }),
    );
    this.crates.set(cargo, { inboxes, outboxes });
    return { inboxes, outboxes };
  }
}
