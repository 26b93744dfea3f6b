/** Structured blocks that together make one box of cells, so that they can lie in memory as one. A lone block is one too. */
import { clamp, sum } from "../../core/numerics/sums.js";
import type { CellAddress } from "./cell-address.js";
import {
  FACES,
  indexFrom,
  indicesIn,
  layerAt,
  moved,
  ORIGIN,
  withEntry,
  type Box,
  type Index,
} from "./grids/indices.js";
import { ROUND_OFF } from "./grids/rectilinear.js";
import type { StructuredGrid } from "./grids/structured-grid.js";
import { joinAt, type MeshBlock } from "./mesh-block.js";

type Structured = MeshBlock<StructuredGrid>;

/** A block, and the box that it fills. */
export interface Member<B> {
  readonly block: B;
  readonly box: Box;
}

export class MergedBlock<B extends Structured = Structured> {
  /** Its numbers of cells. */
  readonly cells: Index;
  readonly members: readonly Member<B>[];
  private readonly byId: Map<number, Member<B>>;
  /** By axis, the place of each index among the `parts`. */
  private readonly places: Int32Array[];

  /** @param blocks With k changing fastest, `parts` of them along each axis. */
  constructor(
    readonly blocks: readonly B[],
    private readonly parts: Index = [1, 1, 1],
  ) {
    const strides = [parts[1] * parts[2], parts[2], 1];
    const widths = parts.map((count, axis) =>
      Array.from({ length: count }, (_, n) => blocks[n * strides[axis]].grid.cells[axis]),
    );
    this.cells = indexFrom((axis) => sum(widths[axis]));
    this.places = widths.map((along) => Int32Array.from(along.flatMap((width, n) => new Array<number>(width).fill(n))));
    this.members = blocks.map((block, n) => ({
      block,
      box: {
        from: indexFrom((axis) => sum(widths[axis].slice(0, Math.floor(n / strides[axis]) % parts[axis]))),
        size: block.grid.cells,
      },
    }));
    this.byId = new Map(this.members.map((member) => [member.block.id, member]));
  }

  /** Whether the members still meet as they were cut: by plain joins, at the same vertices, and all of one handedness. */
  get isWhole(): boolean {
    const meetsNext = ({ block, box }: Member<B>, axis: number): boolean => {
      const [face, next] = [FACES[2 * axis + 1], this.memberAt(moved(box.from, axis, box.size[axis])).block];
      const join = joinAt(block, face);
      if (next === block) return true;
      if (join?.block !== next.id || join.face !== FACES[2 * axis] || join.orientation !== 0 || join.turn) return false;
      return indicesIn(layerAt({ from: ORIGIN, size: block.grid.size }, face)).every((vertex) => {
        const point = block.grid.vertex(vertex);
        return point.distanceTo(next.grid.vertex(withEntry(vertex, axis, 0))) <= ROUND_OFF * point.abs();
      });
    };
    const [{ handedness }] = this.blocks.map(({ grid }) => grid);
    return this.members.every(
      (member) => member.block.grid.handedness === handedness && ORIGIN.every((_, axis) => meetsNext(member, axis)),
    );
  }

  /** The member that has an index or, if that lies outside, the nearest. */
  memberAt(index: Index): Member<B> {
    const { places, cells, parts } = this;
    const placeOf = (axis: number): number => places[axis][clamp(index[axis], 0, cells[axis] - 1)];
    return this.members[(placeOf(0) * parts[1] + placeOf(1)) * parts[2] + placeOf(2)];
  }

  /** That member's block, and the index as it counts. */
  locate(index: Index): { block: B; cell: Index } {
    const { block, box } = this.memberAt(index);
    return { block, cell: [index[0] - box.from[0], index[1] - box.from[1], index[2] - box.from[2]] };
  }

  indexOf({ block, cell }: CellAddress): Index {
    const { from } = (this.byId.get(block) as Member<B>).box;
    return [cell[0] + from[0], cell[1] + from[1], cell[2] + from[2]];
  }

  /** The part of a box that each member has, both in these indices and in its own. */
  within(box: Box): (Member<B> & { readonly own: Box })[] {
    return this.members.flatMap(({ block, box: whole }) => {
      const from = indexFrom((axis) => Math.max(box.from[axis], whole.from[axis]));
      const size = indexFrom(
        (axis) => Math.min(box.from[axis] + box.size[axis], whole.from[axis] + whole.size[axis]) - from[axis],
      );
      if (size.some((count) => count <= 0)) return [];
      return { block, box: { from, size }, own: { from: indexFrom((axis) => from[axis] - whole.from[axis]), size } };
    });
  }
}
