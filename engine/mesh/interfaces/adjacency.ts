/** What lies across each face of a job's unstructured blocks, and through their interfaces. */
import { combined, turnedBy, type Rotation } from "../geometry/rotation.js";
import { Vector3 } from "../geometry/vector3.js";
import { outwardFace } from "../grids/cell-geometry.js";
import { UnstructuredGrid } from "../grids/unstructured/unstructured-grid.js";
import type { Exterior, MeshBlock } from "../mesh-block.js";

/** A cell, as another sees it. */
export interface Neighbour {
  readonly block: MeshBlock<UnstructuredGrid>;
  readonly cell: number;
  /** Its slot that faces the way it was reached. */
  readonly slot: number;
  /** How it has to be turned about the origin, and then moved, to lie beside the other, if a periodic interface is between them. */
  readonly turn?: Rotation;
  readonly shift?: Vector3;
}

export function neighbourCentre({ block, cell, turn, shift }: Neighbour): Vector3 {
  const centre = turnedBy(turn, Vector3.at(block.grid.centres, cell));
  return shift ? centre.plus(shift) : centre;
}

export interface BoundaryPlace {
  readonly side: number;
  readonly place: number;
}

const IN_PLACE = { turn: undefined, shift: undefined };

export class Adjacency {
  /** By block, and then by face. */
  private readonly places: Map<number, BoundaryPlace>[];

  constructor(private readonly blocks: readonly MeshBlock[]) {
    this.places = blocks.map((block) => {
      const places = new Map<number, BoundaryPlace>();
      for (const [side, { faces }] of block.grid instanceof UnstructuredGrid ? block.grid.boundaries.entries() : [])
        faces.forEach((face, place) => places.set(face, { side, place }));
      return places;
    });
  }

  /** Where a face is on its block's boundaries, if it is. */
  boundaryPlaceOf(block: MeshBlock<UnstructuredGrid>, face: number): BoundaryPlace | undefined {
    return this.places[block.id].get(face);
  }

  /** The cell across a face, if there is one. The turn and shift are those of the face's own cell. */
  beyond(
    block: MeshBlock<UnstructuredGrid>,
    face: number,
    { turn, shift }: Pick<Neighbour, "turn" | "shift"> = IN_PLACE,
  ): Neighbour | undefined {
    const { grid } = block;
    const other = grid.across[face];
    if (other >= 0) return { block, cell: grid.cellOf(other), slot: other % grid.slots, turn, shift };
    const at = this.boundaryPlaceOf(block, face);
    const connection = at && (block.boundaries[at.side] as Exterior).interface;
    if (!connection) return undefined;
    const [next, opposite] = [
      this.blocks[connection.blocks[at.place]] as MeshBlock<UnstructuredGrid>,
      connection.faces[at.place],
    ];
    const cell = next.grid.cellOf(opposite);
    const far = outwardFace(next.grid, opposite).centre;
    const whole = combined(turn, connection.turn);
    const gap = turnedBy(turn, outwardFace(grid, face).centre)
      .minus(turnedBy(whole, far))
      .plus(shift ?? new Vector3());
    const isApart = gap.abs() > 1e-3 * far.distanceTo(Vector3.at(next.grid.centres, cell));
    return { block: next, cell, slot: opposite % next.grid.slots, turn: whole, shift: isApart ? gap : undefined };
  }

  around(block: MeshBlock<UnstructuredGrid>, cell: number): Neighbour[] {
    return block.grid.facesOf(cell).flatMap((face) => this.beyond(block, face) ?? []);
  }
}
