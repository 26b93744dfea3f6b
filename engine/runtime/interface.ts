import type { Matrix } from "../../core/numerics/quadrature.js";
import type { Bound } from "../compiler/ports.js";
import type { PartAddress } from "../mesh/cell-address.js";
import type { Rotation } from "../mesh/geometry/rotation.js";
import type { Field } from "./field.js";
import type { Halo } from "./halo.js";
import { rotated } from "./kernels.js";
import { call, rowOf, type GhostFill } from "./operations.js";
import type { Patch } from "./patch.js";
import { portsIn } from "./port-structures.js";
import { OffsetPairs, Places, transfer } from "./transfer.js";

/** A ghost cell, by its offset, and the donor that it stands for. */
export interface Ghost extends PartAddress {
  readonly offset: number;
  /** What rotates the donor's vectors. */
  readonly turn?: Rotation;
}

/** Ghost cells whose donors are in one patch, or in the message from one rank. */
interface Link {
  readonly source: Patch | number;
  readonly from: Places;
  readonly to: Places;
}

/**
 * Couples some of a tile's ghost cells to their donors, wherever those are: it gathers their values, and then rotates any
 * vectors. A tile does this for itself before it reads them, so that a stage needs few barriers.
 */
export class Interface {
  private readonly links: Link[];
  private readonly rotations: { readonly matrix: Bound<Matrix>; readonly places: Places }[];

  /** @param layer The halo layer that the ghosts belong to. */
  constructor(
    private readonly halo: Halo,
    private readonly patch: Patch,
    private readonly layer: string,
    ghosts: readonly Ghost[],
  ) {
    const { subdomain } = halo;
    const [bySource, byTurn] = [
      new OffsetPairs<Link["source"]>(),
      new Map<string, { turn: Rotation; offsets: number[] }>(),
    ];
    for (const ghost of ghosts) {
      const { offset, turn } = ghost;
      const source = subdomain.patchAt(ghost) ?? subdomain.partition.tileAt(ghost).rank;
      bySource.add(
        source,
        typeof source === "number" ? halo.request(layer, source, ghost) : source.offsetOf(ghost),
        offset,
      );
      if (turn && !byTurn.get(turn.join())?.offsets.push(offset)) byTurn.set(turn.join(), { turn, offsets: [offset] });
    }
    this.links = [...bySource.lists].map(([source, { from, to }]) => ({
      source,
      from: new Places(typeof source === "number" ? halo.arena : source.arena, Int32Array.from(from)),
      to: new Places(patch.arena, Int32Array.from(to)),
    }));
    // A ghost that is listed twice must be rotated only once.
    this.rotations = [...byTurn.values()].map(({ turn, offsets }) => ({
      matrix: patch.arena.uniforms(turn),
      places: new Places(patch.arena, Int32Array.from(new Set(offsets))),
    }));
  }

  fill<T>(field: Field<T>): GhostFill {
    return { field, plan: (one) => this.plan(one) };
  }

  private plan(field: Field<unknown>): ReturnType<GhostFill["plan"]> {
    const { halo, links } = this;
    const ports = field.on(this.patch);
    const arrays = portsIn(ports);
    if (arrays.length === 0) return { operations: [] };
    const name = halo.declare(field, this.layer, arrays.length);
    const gathers = links.map(({ source, from, to }) =>
      transfer(from, typeof source === "number" ? halo.arriving(name, source) : portsIn(field.on(source)), to, arrays),
    );
    const rotations = this.rotations.flatMap(({ matrix, places }) =>
      places.of(field.vectors?.(ports) ?? []).map((vector) => {
        const inputs = { matrix: vector.map((_, r) => matrix[r].slice(0, vector.length)), vector };
        return call(rotated, rowOf(places.offsets.length), { inputs, outputs: vector });
      }),
    );
    return {
      operations: [...gathers, ...rotations],
      awaits: links.some(({ source }) => typeof source === "number") ? name : undefined,
    };
  }
}
