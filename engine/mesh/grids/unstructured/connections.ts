/** Finds which cells share each face, in a time that is linear in their number. */
import type { Elements } from "./elements.js";
import { SHAPES } from "./shapes.js";

/** What stands for the face across, on a boundary and where a cell has no face. */
export const [OUTSIDE, NO_FACE] = [-1, -2];

export interface Connections {
  /** The most faces that any cell has. */
  readonly slots: number;
  readonly across: Int32Array;
}

/** A face's distinct vertices, from the least and in the direction of the lesser next one. Both its cells agree on that. */
class Key {
  readonly vertices = new Int32Array(4);
  /** Whether the face was given in that direction. */
  forwards = true;
  private readonly given = new Int32Array(4);

  /** Takes the vertices at `start` plus each of `picks`. Returns how many are distinct. */
  take(corners: Int32Array, start: number, picks: readonly number[]): number {
    const { given, vertices } = this;
    let [count, least] = [0, 0];
    for (let n = 0; n < picks.length; n++) {
      const vertex = corners[start + picks[n]];
      if (vertex === corners[start + picks[n === 0 ? picks.length - 1 : n - 1]]) continue;
      if (count > 0 && vertex < given[least]) least = count;
      given[count++] = vertex;
    }
    this.forwards = count === 2 ? least === 0 : given[(least + 1) % count] < given[(least + count - 1) % count];
    const step = this.forwards ? 1 : count - 1;
    for (let n = 0; n < 4; n++) vertices[n] = n < count ? given[(least + n * step) % count] : -1;
    return count;
  }

  get hash(): number {
    let hash = 0;
    for (let n = 0; n < 4; n++) hash = Math.imul(hash ^ (hash >>> 15) ^ this.vertices[n], 0x9e3779b1);
    return hash ^ (hash >>> 15);
  }

  equals({ vertices: other }: Key): boolean {
    const own = this.vertices;
    return own[0] === other[0] && own[1] === other[1] && own[2] === other[2] && own[3] === other[3];
  }
}

const IN_ORDER = [[], [], [0, 1], [0, 1, 2], [0, 1, 2, 3]];

export class FaceTable implements Connections {
  readonly slots: number;
  readonly across: Int32Array;
  /** Faces whose two cells lie on the same side of them, and faces that a third cell claims. */
  readonly folded: number[] = [];
  readonly crowded: number[] = [];
  /** A hash table of faces, each held as its number plus one. */
  private readonly table: Int32Array;
  private readonly sought = new Key();
  private readonly held = new Key();

  constructor(private readonly cells: Elements) {
    const { types } = cells;
    const { dimensions } = SHAPES[types[0]];
    const slots = (this.slots = Math.max(...[...new Set(types)].map((type) => SHAPES[type].faces.length)));
    const across = (this.across = new Int32Array(slots * types.length).fill(NO_FACE));
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(1.2 * across.length + 1)));
    for (let cell = 0; cell < types.length; cell++) {
      for (let face = cell * slots, end = face + SHAPES[types[cell]].faces.length; face < end; face++) {
        if (this.keyOf(face, this.sought) < dimensions) continue;
        const place = this.search();
        const other = this.table[place] - 1;
        across[face] = other;
        if (other === OUTSIDE) this.table[place] = face + 1;
        else if (across[other] !== OUTSIDE) this.crowded.push(face);
        else if (this.sought.forwards === this.held.forwards) this.folded.push(face);
        if (other !== OUTSIDE) across[other] = face;
      }
    }
  }

  /** The cell's face that has the vertices of element `n` of `faces`: `OUTSIDE` if none has, and `NO_FACE` if it is a point. */
  find({ starts, corners }: Elements, n: number): number {
    const distinct = this.sought.take(corners, starts[n], IN_ORDER[starts[n + 1] - starts[n]]);
    return distinct < SHAPES[this.cells.types[0]].dimensions ? NO_FACE : this.table[this.search()] - 1;
  }

  private keyOf(face: number, key: Key): number {
    const { types, starts, corners } = this.cells;
    const cell = Math.floor(face / this.slots);
    return key.take(corners, starts[cell], SHAPES[types[cell]].faces[face - cell * this.slots]);
  }

  /** The place in the table that holds the sought face, or else the empty one where it belongs. */
  private search(): number {
    const { table, sought, held } = this;
    for (let place = sought.hash & (table.length - 1); ; place = (place + 1) & (table.length - 1)) {
      if (table[place] === 0) return place;
      this.keyOf(table[place] - 1, held);
      if (held.equals(sought)) return place;
    }
  }
}
