/**
 * Where a linear solver keeps its numbers. Each array runs through all the patches of a Schwarz block, so that one list of places
 * lets a sweep go from cell to cell wherever they are. A tile still sees its own part as an ordinary field.
 */
import { WIDEST_VECTOR, type Bound, type Port } from "../../compiler/ports.js";
import { CellGraph, faceColours, NONE, type Graph } from "../../discretisations/cell-graph.js";
import type { Semidiscretisation } from "../../discretisations/semidiscretisation.js";
import type { TileOperator } from "../../discretisations/tile-operator.js";
import { listed } from "../../equations/values.js";
import { zeros } from "../../equations/variables.js";
import type { Field } from "../../runtime/field.js";
import { wholeVectors, type Patch } from "../../runtime/patch.js";
import { several, shifted } from "../../runtime/port-structures.js";

/** It has a number for each equation of each cell. */
export type SolverVector = Field<readonly number[]>;

/** Cells that are preconditioned together. Their neighbours in other such blocks are left out. */
export interface SchwarzBlock extends Graph {
  readonly operators: readonly TileOperator[];
  /** A field on this is the field on the whole block. */
  readonly firstPatch: Patch;
  /** Where each cell is in an array. */
  readonly places: Int32Array;
  /** The length of an array. Its last place belongs to no cell, and holds 0. */
  readonly span: number;
}

export class VectorSpace {
  /** The number of equations. */
  readonly size: number;
  readonly slots: number;
  /** This rank's, in order. */
  readonly blocks: SchwarzBlock[] = [];
  /** No two cells that share a face have the same colour. */
  readonly colour: Field<number>;
  readonly colourCount: number;
  /** The place of each patch's block, and where the patch starts in its arrays. */
  private readonly homes = new Map<Patch, { block: number; start: number }>();

  constructor(readonly semi: Semidiscretisation) {
    const graph = new CellGraph(semi);
    const colours = faceColours(graph);
    this.size = listed(zeros(semi.equations.variables.conserved)).length;
    this.slots = graph.slots;
    this.colourCount = 1 + colours.reduce((most, colour) => Math.max(most, colour), 0);
    const local = new Int32Array(colours.length).fill(NONE);
    const numbers = [...new Set(semi.operators.map(({ tile }) => tile.schwarzBlock))].map((id) =>
      this.addBlock(
        semi.operators.filter(({ tile }) => tile.schwarzBlock === id),
        graph,
        local,
      ),
    );
    this.colour = this.field<number>("colour", (allocate) => allocate());
    this.blocks.forEach(({ firstPatch, places }, block) => {
      const { at } = this.colour.on(firstPatch) as Port;
      numbers[block].forEach((number, n) => (firstPatch.arena.numbers[at + places[n]] = colours[number]));
    });
  }

  /** The place in `blocks` of a patch's. */
  blockOf(patch: Patch): number {
    return this.homes.get(patch)?.block ?? 0;
  }

  /** @param make May ask for arrays that have several `copies`, each a span after the last. */
  field<T>(name: string, make: (allocate: (copies?: number) => Port) => Bound<T>): Field<T> {
    const ports = this.blocks.map(({ firstPatch, span }) =>
      make((copies = 1) => firstPatch.arena.array(copies * span)),
    );
    return { name, on: (patch) => shifted(ports[this.blockOf(patch)], this.homes.get(patch)?.start ?? 0) };
  }

  vector(name: string): SolverVector {
    return this.field<readonly number[]>(name, (allocate) => several(this.size, () => allocate()));
  }

  /**
   * Gives the number of each of its cells.
   * @param local Working space, which is {@link NONE} for every cell before and after.
   */
  private addBlock(operators: readonly TileOperator[], graph: CellGraph, local: Int32Array): number[] {
    const { slots } = graph;
    const [numbers, places]: number[][] = [[], []];
    let span = 0;
    for (const patch of new Set(operators.map(({ tile }) => tile.patch))) {
      const start = span;
      this.homes.set(patch, { block: this.blocks.length, start });
      for (const piece of patch.piecesOf())
        patch.forEachCell(piece, (cell, offset) => {
          numbers.push(graph.numberOf({ block: piece.block, cell }));
          places.push(start + offset);
        });
      span += wholeVectors(patch.extent) + WIDEST_VECTOR;
    }
    numbers.forEach((number, n) => (local[number] = n));
    const neighbours = new Int32Array(slots * numbers.length).map((_, face) => {
      const other = graph.neighbours[numbers[Math.floor(face / slots)] * slots + (face % slots)];
      return other === NONE ? NONE : local[other];
    });
    for (const number of numbers) local[number] = NONE;
    const firstPatch = operators[0].tile.patch;
    this.blocks.push({
      operators,
      firstPatch,
      slots,
      neighbours,
      places: Int32Array.from(places),
      span: span + WIDEST_VECTOR,
    });
    return numbers;
  }
}
