/**
 * Ghost cells that stand for another rank's cells. Their values arrive in buffers, which tiles copy from as from any patch.
 * A halo layer is a set of such cells, such as the nearest ones, and a halo field is one field on one layer.
 */
import type { Port } from "../compiler/ports.js";
import { packed, unpacked, type PartAddress } from "../mesh/cell-address.js";
import type { Arena } from "./arena.js";
import type { Field } from "./field.js";
import type { Call, FarCopy } from "./operations.js";
import type { Patch } from "./patch.js";
import { portsIn } from "./port-structures.js";
import type { Profile } from "./profile.js";
import type { Exchange, Message } from "./ranks/ranks.js";
import type { Subdomain } from "./subdomain.js";
import { OffsetPairs, Places, transfer } from "./transfer.js";

/** Cells, by the rank at the other end, in the order in which they travel. */
type Lists = Map<number, PartAddress[]>;

/** What one message holds: an array of `count` numbers for each of a field's. */
interface MessageBuffer {
  readonly rank: number;
  readonly count: number;
  readonly arrays: readonly Port[];
}

/** Output uses the channel before these. */
const FIRST_CHANNEL = 1;

export class Halo {
  /** By layer: the cells that this rank needs, and those that others need of it. */
  private readonly wanted = new Map<string, Lists>();
  private readonly owed = new Map<string, Lists>();
  /** By the name of a halo field. */
  private readonly fields = new Map<
    string,
    { field: Field<unknown>; layer: string; incoming: MessageBuffer[]; outgoing: MessageBuffer[] }
  >();
  private nextChannel = FIRST_CHANNEL;
  /** Where the buffers are. */
  readonly arena: Arena;

  constructor(readonly subdomain: Subdomain) {
    this.arena = subdomain.arenas[subdomain.arenas.length - 1];
  }

  /** Asks the rank that has a cell for it, and gives its place in the messages. */
  request(layer: string, rank: number, address: PartAddress): number {
    if (!this.wanted.has(layer)) this.wanted.set(layer, new Map());
    const lists = this.wanted.get(layer) as Lists;
    if (!lists.has(rank)) lists.set(rank, []);
    return (lists.get(rank) as PartAddress[]).push(address) - 1;
  }

  /** Tells the other ranks what has been asked of them. All must call it, after their last request. */
  settle(): void {
    const { ranks } = this.subdomain;
    for (const layer of new Set(ranks.everyones([...this.wanted.keys()]).flat())) {
      const owed: Lists = new Map();
      const note = ({ rank, numbers }: Message): Float64Array => {
        owed.set(rank, unpacked(numbers));
        return new Float64Array(1);
      };
      const requests = [...(this.wanted.get(layer) ?? [])].map(([rank, cells]) => ({ rank, numbers: packed(cells) }));
      ranks.conversing(note, (ask) => ask(requests));
      this.owed.set(layer, owed);
    }
  }

  /**
   * Makes buffers for a field that has `width` arrays, and gives the halo field's name. A rank must send a halo field that a
   * neighbour reads, even if none of its own tiles read it, so every tile that could do so declares it.
   */
  declare(field: Field<unknown>, layer: string, width: number): string {
    const name = `${field.name}, ${layer}`;
    if (this.fields.has(name)) return name;
    const [incoming, outgoing] = [this.wanted, this.owed].map((lists) =>
      [...(lists.get(layer) ?? [])].map(([rank, { length: count }]): MessageBuffer => {
        const first = this.arena.array(width * count);
        return { rank, count, arrays: Array.from({ length: width }, (_, n) => first.shifted(n * count)) };
      }),
    );
    this.fields.set(name, { field, layer, incoming, outgoing });
    return name;
  }

  /** The arrays in which a halo field arrives from one rank. */
  arriving(name: string, rank: number): readonly Port[] {
    return this.fields.get(name)?.incoming.find((buffer) => buffer.rank === rank)?.arrays ?? [];
  }

  /** What fills the outgoing buffers of a halo field, by the patch that it reads. */
  packing(name: string): { patch: Patch; operation: Call | FarCopy }[] {
    const { field, layer, outgoing } = this.fields.get(name) ?? {};
    if (!field || !layer || !outgoing) return [];
    return outgoing.flatMap(({ rank, arrays }) => {
      const pairs = new OffsetPairs<Patch>();
      this.owed
        .get(layer)
        ?.get(rank)
        ?.forEach((address, place) => {
          const patch = this.subdomain.patchAt(address) as Patch;
          pairs.add(patch, patch.offsetOf(address), place);
        });
      return [...pairs.lists].map(([patch, { from, to }]) => {
        const [cells, places] = [
          new Places(patch.arena, Int32Array.from(from)),
          new Places(this.arena, Int32Array.from(to)),
        ];
        return { patch, operation: transfer(cells, portsIn(field.on(patch)), places, arrays) };
      });
    });
  }

  /** Sends a halo field's buffers, and receives the same. Every rank must ask for each one, in the same order. */
  exchangeOf(name: string, profile?: Profile): Exchange {
    const { incoming = [], outgoing = [] } = this.fields.get(name) ?? {};
    const messageOf = ({ rank, arrays, count }: MessageBuffer): Message => ({
      rank,
      numbers: this.arena.numbers.subarray(arrays[0].at, arrays[0].at + arrays.length * count),
    });
    const sent = outgoing.map(messageOf);
    const exchange = this.subdomain.ranks.exchange(this.nextChannel++, sent, incoming.map(messageOf));
    const start = (): void => {
      exchange.start();
      if (!profile) return;
      profile.sent.messages += sent.length;
      for (const { numbers } of sent) profile.sent.bytes += numbers.byteLength;
    };
    return { ...exchange, start };
  }
}
