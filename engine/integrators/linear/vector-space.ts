/**
 * Where a linear solver keeps its numbers. Each array runs through all the patches of an arena, so that one list of places
 * lets a sweep go from cell to cell wherever they are. A tile still sees its own part as an ordinary field.
 */
import { WIDEST_VECTOR, type Bound, type Port } from "../../compiler/ports.js";
import { CellGraph, faceColours, NONE, type Graph } from "../../discretisations/cell-graph.js";
import type { Semidiscretisation } from "../../discretisations/semidiscretisation.js";
import { listed } from "../../equations/values.js";
import { zeros } from "../../equations/variables.js";
import type { Arena } from "../../runtime/arena.js";
import type { Field } from "../../runtime/field.js";
import { wholeVectors, type Patch } from "../../runtime/patch.js";
import { several, shifted } from "../../runtime/port-structures.js";

/** It has a number for each equation of each cell. */
export type SolverVector = Field<readonly number[]>;

/** The cells of one arena. Neighbours that are in another, or on another rank, are left out. */
export interface ArenaCells extends Graph {
  readonly arena: Arena;
  /** A field on this is the field on the whole arena. */
  readonly firstPatch: Patch;
  /** Where each is in an array. */
  readonly places: Int32Array;
  /** The length of an array. Its last place belongs to no cell, and holds 0. */
  readonly span: number;
}

export class VectorSpace {
  /** The number of equations. */
  readonly size: number;
  readonly slots: number;
  readonly arenas: readonly ArenaCells[];
  /** No two cells that share a face have the same colour. */
  readonly colour: Field<number>;
  readonly colourCount: number;
  private readonly starts = new Map<Patch, number>();

  constructor(readonly semi: Semidiscretisation) {
    const graph = new CellGraph(semi);
    const colours = faceColours(graph);
    this.size = listed(zeros(semi.equations.variables.conserved)).length;
    this.slots = graph.slots;
    this.colourCount = 1 + colours.reduce((most, colour) => Math.max(most, colour), 0);
    const { arenas, patches } = semi.subdomain;
    const found = (patches.length > 0 ? arenas : []).map((arena) => this.cellsIn(arena, graph));
    this.arenas = found.map(({ cells }) => cells);
    this.colour = this.field<number>("colour", (allocate) => allocate());
    for (const { numbers, cells } of found) {
      const { at } = this.colour.on(cells.firstPatch) as Port;
      numbers.forEach((number, n) => (cells.arena.numbers[at + cells.places[n]] = colours[number]));
    }
  }

  /** @param make May ask for arrays that have several `copies`, each a span after the last. */
  field<T>(name: string, make: (allocate: (copies?: number) => Port) => Bound<T>): Field<T> {
    const ports = this.arenas.map(({ arena, span }) => make((copies = 1) => arena.array(copies * span)));
    return {
      name,
      on: (patch) => shifted(ports[patch.arena.id], this.starts.get(patch) ?? 0),
    };
  }

  vector(name: string): SolverVector {
    return this.field<readonly number[]>(name, (allocate) => several(this.size, () => allocate()));
  }

  private cellsIn(arena: Arena, graph: CellGraph): { cells: ArenaCells; numbers: number[] } {
    const { slots } = graph;
    const [numbers, places]: number[][] = [[], []];
    let span = 0;
    const patches = this.semi.subdomain.patches.filter((one) => one.arena === arena);
    for (const patch of patches) {
      const start = span;
      this.starts.set(patch, start);
      for (const piece of patch.piecesOf())
        patch.forEachCell(piece, (cell, offset) => {
          numbers.push(graph.numberOf({ block: piece.block, cell }));
          places.push(start + offset);
        });
      span += wholeVectors(patch.extent) + WIDEST_VECTOR;
    }
    const local = new Int32Array(graph.neighbours.length / slots).fill(NONE);
    numbers.forEach((number, n) => (local[number] = n));
    const neighbours = new Int32Array(slots * numbers.length).map((_, face) => {
      const other = graph.neighbours[numbers[Math.floor(face / slots)] * slots + (face % slots)];
      return other === NONE ? NONE : local[other];
    });
    return {
      numbers,
      cells: {
        arena,
        firstPatch: patches[0],
        slots,
        neighbours,
        places: Int32Array.from(places),
        span: span + WIDEST_VECTOR,
      },
    };
  }
}
