/** A block ILU(0) preconditioner for a matrix that couples cells across their faces. Each Schwarz block has its own factors. */
import type { Matrix } from "../../../core/numerics/quadrature.js";
import { WIDEST_VECTOR, type Bound, type Port } from "../../compiler/ports.js";
import { NONE } from "../../discretisations/cell-graph.js";
import type { Field } from "../../runtime/field.js";
import { BARRIER, call, gather, rowOf, type Call, type Gather, type Operation } from "../../runtime/operations.js";
import type { Patch } from "../../runtime/patch.js";
import { several, shifted } from "../../runtime/port-structures.js";
import type { Routine } from "../../runtime/program.js";
import { backwardSweep, factorRow, forwardSweep, type Shift } from "./ilu-kernels.js";
import { twistedOrder } from "./ordering.js";
import type { SchwarzBlock, SolverVector, VectorSpace } from "./vector-space.js";

/** What is factorised, and the vector that the sweeps overwrite. */
export interface IluOperands {
  /** Each array has the diagonal blocks, and then a copy for the neighbours across each slot. */
  readonly blocks: Field<Matrix>;
  readonly shiftOn: (patch: Patch) => Bound<Shift>;
  readonly vector: SolverVector;
}

/** Factorising a block takes the cube of its size in operations, which beyond this would take minutes to compile. */
const LARGEST_COMPILED_BLOCK = 18;

type PartCalls = Readonly<Record<"factor" | "forward" | "backward", Call[]>>;

/** The factors of one Schwarz block. An item is a lane of the sweeps: a cell, or a spare one that works on zeros. */
class Factors {
  /** Those of the two halves, and of the front between them. */
  readonly parts: PartCalls[];
  private readonly itemOf: Int32Array;
  private readonly itemCount: number;
  private readonly upper: Bound<Matrix>;

  constructor(
    private readonly cells: SchwarzBlock,
    private readonly size: number,
    private readonly operands: IluOperands,
  ) {
    const parts = twistedOrder(cells);
    const starts = parts.reduce((past, { length }, n) => [...past, past[n] + length], [0]);
    this.itemCount = starts[parts.length];
    this.itemOf = new Int32Array(cells.places.length);
    parts.forEach((items, n) => items.forEach((cell, item) => cell !== NONE && (this.itemOf[cell] = starts[n] + item)));
    const faces = parts.map((items) => [-1, 1].map((sense) => this.facesOf(items, sense)));
    this.upper = this.matrix(Math.max(...faces.map(([, later]) => later.length)) * this.itemCount);
    this.parts = parts.map((items, n) => this.callsOf(items, faces[n][0], faces[n][1]));
  }

  /**
   * Lists of each item's faces to the cells that come before it, if `sense` is −1, or else after it. There are at least as many
   * as on a structured grid, so that grids share their kernels.
   */
  private facesOf(items: Int32Array, sense: number): Int32Array[] {
    const [{ slots, neighbours }, { itemOf }] = [this.cells, this];
    const newList = (): Int32Array => new Int32Array(items.length).fill(NONE);
    const lists = several(Math.ceil(slots / 2), newList);
    items.forEach((cell, item) => {
      for (let [face, count] = [cell * slots, 0]; cell !== NONE && face < (cell + 1) * slots; face++)
        if (neighbours[face] !== NONE && sense * (itemOf[neighbours[face]] - itemOf[cell]) > 0)
          (lists[count++] ??= newList())[item] = face;
    });
    return lists;
  }

  /** An item's place in the backward sweep, which takes the groups in reverse. */
  private reversed(item: number): number {
    return this.itemCount - WIDEST_VECTOR - item + 2 * (item % WIDEST_VECTOR);
  }

  /** Where `upper` has the block by which the cell across a face sees the face's own. */
  private oppositeOf(face: number): number {
    const [{ slots, neighbours }, { itemOf }] = [this.cells, this];
    const other = neighbours[face];
    let count = 0;
    for (let back = other * slots; neighbours[back] !== Math.floor(face / slots); back++) {
      if (back === (other + 1) * slots) return NONE;
      if (neighbours[back] !== NONE && itemOf[neighbours[back]] > itemOf[other]) count++;
    }
    return count * this.itemCount + this.reversed(itemOf[other]);
  }

  /** The place before each array is never written, so {@link NONE} picks a block of zeros. */
  private matrix(length: number): Port[][] {
    return several(this.size, () =>
      several(this.size, () => this.cells.firstPatch.arena.array(length + WIDEST_VECTOR, WIDEST_VECTOR)),
    );
  }

  private callsOf(items: Int32Array, earlier: Int32Array[], later: Int32Array[]): PartCalls {
    if (items.length === 0) return { factor: [], forward: [], backward: [] };
    const { firstPatch, slots, neighbours, places, span } = this.cells;
    const { arena } = firstPatch;
    const [blocks, vector] = [this.operands.blocks.on(firstPatch), this.operands.vector.on(firstPatch)];
    const placesOf = (list: Int32Array, placeOf: (entry: number) => number, none = span - 1): Gather =>
      gather(
        arena,
        list.map((entry) => (entry === NONE ? none : placeOf(entry))),
      );
    const own = (list: Int32Array): Gather => placesOf(list, (cell) => places[cell]);
    const across = (list: Int32Array): Bound<readonly number[]> =>
      placesOf(list, (face) => places[neighbours[face]])(vector);
    const blocksOf = (list: Int32Array): Bound<Matrix> =>
      placesOf(list, (face) => (1 + (face % slots)) * span + places[Math.floor(face / slots)])(blocks);

    const first = this.itemOf[items[0]];
    const inReverse = items.map((_, item) => this.reversed(first + item));
    const start = inReverse[items.length - WIDEST_VECTOR];
    const backwards = (list: Int32Array): Int32Array => list.map((_, item) => list[inReverse[item] - start]);
    const upper = later.map((_, n) => shifted(this.upper, n * this.itemCount));
    const [inverse, ...lower] = several(1 + earlier.length, () => this.matrix(items.length));
    const [extent, forwards, reverse] = [rowOf(items.length), own(items), own(backwards(items))];
    const shift = this.operands.shiftOn(firstPatch);
    const factor = call(factorRow, extent, {
      inputs: {
        diagonal: forwards(blocks),
        shift: { ...shift, weight: forwards(shift.weight) },
        lower: earlier.map(blocksOf),
        upper: later.map(blocksOf),
        opposite: earlier.map((list) => placesOf(list, (face) => this.oppositeOf(face), NONE)(this.upper)),
      },
      outputs: { inverse, lower, upper: gather(arena, inReverse, "indexed")(upper) },
      interpreted: this.size > LARGEST_COMPILED_BLOCK || undefined,
    });
    const forward = call(forwardSweep, extent, {
      inputs: { own: forwards(vector), inverse, blocks: lower, passed: earlier.map(across) },
      outputs: forwards(vector),
    });
    const backward = call(backwardSweep, extent, {
      inputs: { own: reverse(vector), blocks: shifted(upper, start), passed: later.map(backwards).map(across) },
      outputs: reverse(vector),
    });
    return { factor: [factor], forward: [forward], backward: [backward] };
  }
}

export interface Preconditioner {
  readonly factorise: Routine;
  /** Replaces the vector by the factors' inverse times it. */
  readonly apply: Routine;
}

export function blockIlu(space: VectorSpace, operands: IluOperands): Preconditioner {
  const { semi } = space;
  const factors = space.blocks.map((cells) => new Factors(cells, space.size, operands));
  // A block's first tile stands for one half and the front, and its middle tile for the other half.
  const routine = (plan: (halves: PartCalls[], front: PartCalls[]) => Operation[]): Routine =>
    semi.routine((operator) => {
      const block = space.blockOf(operator.tile.patch);
      const [{ operators: tiles }, { parts }] = [space.blocks[block], factors[block]];
      const halves = [0, tiles.length >> 1].flatMap((n, half) => (tiles[n] === operator ? parts[half] : []));
      return plan(halves, tiles[0] === operator ? [parts[2]] : []);
    });
  const callsOf = (parts: PartCalls[], ...names: (keyof PartCalls)[]): Call[] =>
    parts.flatMap((part) => names.flatMap((name) => part[name]));
  return {
    factorise: routine((halves, front) => [...callsOf(halves, "factor"), BARRIER, ...callsOf(front, "factor")]),
    apply: routine((halves, front) => [
      ...callsOf(halves, "forward"),
      BARRIER,
      ...callsOf(front, "forward", "backward"),
      BARRIER,
      ...callsOf(halves, "backward"),
    ]),
  };
}
