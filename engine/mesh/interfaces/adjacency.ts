/** What lies across each face of a job's unstructured blocks, through seams too. */
import type { Condition } from "../../conditions/condition.js";
import { combined, turnedBy, type Rotation } from "../geometry/rotation.js";
import { Vector3 } from "../geometry/vector3.js";
import { outwardFace } from "../grids/cell-geometry.js";
import { isUnstructured, type Block, type UnstructuredBlock } from "../../job/block.js";

/** A cell, as another sees it. */
export interface Far {
  readonly block: UnstructuredBlock;
  readonly cell: number;
  /** Its slot that faces the way it was reached. */
  readonly slot: number;
  /** How it has to be turned about the origin, and then moved, to lie beside the other, if a periodic seam is between them. */
  readonly turn?: Rotation;
  readonly shift?: Vector3;
}

export function centreOf({ block, cell, turn, shift }: Far): Vector3 {
  const centre = turnedBy(turn, Vector3.at(block.grid.centres, cell));
  return shift ? centre.plus(shift) : centre;
}

export interface FacetPlace {
  readonly side: number;
  readonly place: number;
}

export class Adjacency {
  /** By block, and then by face. */
  private readonly facets: Map<number, FacetPlace>[];

  constructor(private readonly blocks: readonly Block[]) {
    this.facets = blocks.map((block) => {
      const facets = new Map<number, FacetPlace>();
      for (const [side, { faces }] of isUnstructured(block) ? block.grid.boundaries.entries() : [])
        faces.forEach((face, place) => facets.set(face, { side, place }));
      return facets;
    });
  }

  /** Where a face is on its block's boundaries, if it is. */
  facetAt(block: UnstructuredBlock, face: number): FacetPlace | undefined {
    return this.facets[block.id].get(face);
  }

  /** The cell across a face, if there is one. The turn and shift are those of the face's own cell. */
  beyond(block: UnstructuredBlock, face: number, { turn, shift }: Pick<Far, "turn" | "shift"> = {}): Far | undefined {
    const { grid } = block;
    const other = grid.across[face];
    if (other >= 0) return { block, cell: grid.cellOf(other), slot: other % grid.slots, turn, shift };
    const facet = this.facetAt(block, face);
    const seam = facet && (block.boundaries[facet.side] as Condition).seam;
    if (!seam) return undefined;
    const [next, opposite] = [this.blocks[seam.blocks[facet.place]] as UnstructuredBlock, seam.faces[facet.place]];
    const cell = next.grid.cellOf(opposite);
    const far = outwardFace(next.grid, opposite).centre;
    const whole = combined(turn, seam.turn);
    const gap = turnedBy(turn, outwardFace(grid, face).centre)
      .minus(turnedBy(whole, far))
      .plus(shift ?? new Vector3());
    const isApart = gap.abs() > 1e-3 * far.distanceTo(Vector3.at(next.grid.centres, cell));
    return { block: next, cell, slot: opposite % next.grid.slots, turn: whole, shift: isApart ? gap : undefined };
  }

  around(block: UnstructuredBlock, cell: number): Far[] {
    return block.grid.facesOf(cell).flatMap((face) => this.beyond(block, face) ?? []);
  }
}
