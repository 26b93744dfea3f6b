/** Lets code outside the kernels read any cell of the flow, whichever rank has it. */
import { mapLeaves, visitLeaves } from "../compiler/structure.js";
import { keyOf, packed, unpacked, type CellAddress } from "../mesh/cell-address.js";
import type { Ask, Message } from "./ranks/ranks.js";
import type { Subdomain } from "./subdomain.js";

export class RemoteCells<Cell> {
  private ask?: Ask;
  private readonly fetched = new Map<string, Cell>();
  private used = new Map<string, CellAddress>();
  /** By purpose. Work mostly reads the cells that it did the last time, so those are fetched together at its start. */
  private readonly usedBefore = new Map<string, CellAddress[]>();

  /** @param shape Has a leaf for each number of a cell. */
  constructor(
    private readonly subdomain: Subdomain,
    private readonly shape: unknown,
    private readonly ownCell: (address: CellAddress) => Cell,
  ) {}

  /** Every rank must call this. While it lasts, the cells that others read must not change. */
  during<T>(purpose: string, work: () => T): T {
    const { ranks } = this.subdomain;
    if (ranks.size === 1) return work();
    const answer = ({ numbers }: Message): Float64Array => {
      const values: number[] = [];
      for (const address of unpacked(numbers))
        visitLeaves(this.shape, this.ownCell(address), (_, value) => values.push(value as number));
      return Float64Array.from(values);
    };
    return ranks.conversing(answer, (ask) => {
      [this.ask, this.used] = [ask, new Map<string, CellAddress>()];
      this.fetch(this.usedBefore.get(purpose) ?? []);
      const result = work();
      this.usedBefore.set(purpose, [...this.used.values()]);
      this.ask = undefined;
      this.fetched.clear();
      return result;
    });
  }

  cellAt(address: CellAddress): Cell {
    const key = keyOf(address);
    if (!this.fetched.has(key)) this.fetch([address]);
    this.used.set(key, address);
    return this.fetched.get(key) as Cell;
  }

  private fetch(addresses: readonly CellAddress[]): void {
    if (!this.ask) throw new Error("another rank's cell was read while that rank was not listening");
    const byRank = new Map<number, CellAddress[]>();
    for (const address of addresses) {
      const { rank } = this.subdomain.partition.tileAt(address);
      if (!byRank.get(rank)?.push(address)) byRank.set(rank, [address]);
    }
    const lists = [...byRank];
    this.ask(lists.map(([rank, cells]) => ({ rank, numbers: packed(cells) }))).forEach((numbers, n) => {
      let next = 0;
      for (const address of lists[n][1])
        this.fetched.set(keyOf(address), mapLeaves(this.shape, () => numbers[next++]) as Cell);
    });
  }
}
