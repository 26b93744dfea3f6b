/** Before a tile reads its ghost cells it fills them itself, so that a stage needs few barriers. */
import type { Rotation } from "../mesh/geometry/rotation.js";
import type { PartAddress } from "../job/block.js";
import type { Copy } from "../runtime/program.js";
import { positionsOf } from "./bound-values.js";
import { CARGOES, vectorsIn, type Cargo, type Delivery, type Halo, type Reach } from "./halo.js";
import type { Mesh } from "./mesh.js";
import type { Patch } from "./patch.js";

/** A ghost cell, by its offset, and what it stands for. */
export interface Ghost extends PartAddress {
  readonly offset: number;
  readonly turn?: Rotation;
}

/** Ghost cells that are copies of cells in one patch, or in the inbox from one rank. */
interface Link {
  readonly source: Patch | number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly turn?: Rotation;
}

export class Links {
  private readonly links: Link[];

  constructor(
    private readonly mesh: Mesh,
    private readonly halo: Halo,
    private readonly patch: Patch,
    reach: Reach,
    ghosts: readonly Ghost[],
  ) {
    const byTurn = new Map<string, Ghost[]>();
    for (const ghost of ghosts) {
      const key = ghost.turn?.join() ?? "";
      if (!byTurn.get(key)?.push(ghost)) byTurn.set(key, [ghost]);
    }
    this.links = [...byTurn.values()].flatMap((alike) => this.linksOf(reach, alike));
  }

  copies(cargo: Cargo): (Copy | Delivery)[] {
    const { of } = CARGOES[cargo];
    const toFields = positionsOf(of(this.patch.fields));
    return this.links.map(({ source, from, to, turn: matrix }) => {
      const turn = matrix && { matrix, vectors: vectorsIn(cargo, this.patch.fields) };
      return typeof source === "number"
        ? {
            source: this.mesh.lastArena.id,
            from,
            to,
            fromFields: this.halo.inbox(cargo, source),
            toFields,
            turn,
            cargo,
          }
        : { source: source.arena.id, from, to, fromFields: positionsOf(of(source.fields)), toFields, turn };
    });
  }

  /** One for each source of some ghost cells that are turned alike. */
  private linksOf(reach: Reach, ghosts: readonly Ghost[]): Link[] {
    const { mesh, halo } = this;
    const bySource = new Map<Link["source"], { from: number[]; to: number[] }>();
    for (const ghost of ghosts) {
      const source = mesh.patchAt(ghost) ?? mesh.layout.tileAt(ghost).rank;
      const offsets = bySource.get(source) ?? { from: [], to: [] };
      bySource.set(source, offsets);
      offsets.from.push(
        typeof source === "number" ? halo.order(reach, source, ghost) : source.offsetOf(ghost.cell, ghost.slot),
      );
      offsets.to.push(ghost.offset);
    }
    return [...bySource].map(([source, { from, to }]) => ({
      source,
      from: Int32Array.from(from),
      to: Int32Array.from(to),
      turn: ghosts[0].turn,
    }));
  }
}
