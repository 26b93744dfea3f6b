/** GMRES with a preconditioner on the right (Saad and Schultz, SIAM J. Sci. Stat. Comput. 7, 1986), without restarts. */
import { HessenbergProblem } from "../../../core/numerics/hessenberg.js";
import type { Bound, Port } from "../../compiler/ports.js";
import type { TileOperator } from "../../discretisations/tile-operator.js";
import { Control } from "../../runtime/control.js";
import { call, type Call, type Operation } from "../../runtime/operations.js";
import { dropped, several } from "../../runtime/port-structures.js";
import type { Routine } from "../../runtime/program.js";
import { combined, projections, scaled } from "./vector-kernels.js";
import type { SolverVector, VectorSpace } from "./vector-space.js";

/** A kernel takes this many vectors of the basis at once. */
const BATCH = 4;

export interface LinearOperator {
  /** `precondition` overwrites this. It holds the solution in the end. */
  readonly direction: SolverVector;
  /** `multiply` puts the matrix times the direction in this. */
  readonly product: SolverVector;
  precondition(): void;
  multiply(): void;
}

/** The factor by which the residual must have fallen, to stop after so many iterations. */
export type Tolerance = (iterations: number) => number;

export interface LinearOutcome {
  readonly iterations: number;
  /** The norm of what is left of the right-hand side, over its own. It is NaN if the solve broke down. */
  readonly reduction: number;
}

export class Gmres {
  private readonly weights: Control[];
  private readonly factor: Control;
  /** For each tile: a sum for each vector of the basis, and last one for a norm. */
  private readonly sums: Port[][];
  private readonly starting: Routine;
  /** These are by the number of the newest vector of the basis. */
  private readonly extending: Routine[];
  private readonly projecting: Routine[];
  private readonly combining: Routine[];
  private readonly finishing: Routine;

  /** @param known The right-hand side. */
  constructor(
    private readonly space: VectorSpace,
    private readonly operator: LinearOperator,
    known: SolverVector,
    readonly mostIterations: number,
  ) {
    const { semi } = space;
    const { direction, product } = operator;
    const basis = Array.from({ length: mostIterations }, (_, n) => space.vector(`Krylov vector ${n}`));
    [this.factor, ...this.weights] = several(1 + mostIterations, () => new Control(semi.subdomain.arenas));
    this.sums = semi.operators.map(({ tile }) => several(1 + mostIterations, () => tile.patch.arena.single("sum")));
    const scaling = (tile: TileOperator, from: SolverVector, to: SolverVector, copy?: SolverVector): Call => {
      const inputs = { x: tile.at(from), factor: this.factor.on(tile.tile.patch) };
      return call(scaled, tile.cells, { inputs, outputs: [tile.at(to), copy ? tile.at(copy) : dropped(tile.at(to))] });
    };
    const norm = (tile: TileOperator, n: number): Operation => ({
      name: "norm",
      operations: () => [
        call(projections, tile.cells, {
          inputs: { x: tile.at(product), basis: [tile.at(product)] },
          outputs: this.sums[n].slice(-1),
        }),
      ],
    });
    /** A call for each batch of the basis up to the vector `last`. */
    const batches = (name: string, last: number, make: (from: number, to: number) => Call): Operation[] => {
      const parts: Operation[] = [];
      for (let from = 0, to; from <= last; from = to) {
        const [start, end] = [from, (to = from + (from + BATCH <= last + 1 ? BATCH : 1))];
        parts.push({ name: `${name} ${start} ${end}`, operations: () => [make(start, end)] });
      }
      return parts;
    };
    const operands = (tile: TileOperator, from: number, to: number): Bound<Parameters<typeof projections>[1]> => ({
      x: tile.at(product),
      basis: basis.slice(from, to).map((one) => tile.at(one)),
    });
    this.starting = semi.routine((tile, n) => [scaling(tile, known, product), norm(tile, n)]);
    this.extending = basis.map((newest) => semi.routine((tile) => [scaling(tile, product, direction, newest)]));
    this.projecting = basis.map((_, last) =>
      semi.routine((tile, n) =>
        batches("project", last, (from, to) =>
          call(projections, tile.cells, { inputs: operands(tile, from, to), outputs: this.sums[n].slice(from, to) }),
        ),
      ),
    );
    this.combining = basis.map((_, last) =>
      semi.routine((tile, n) => [
        ...batches("combine", last, (from, to) => {
          const weights = this.weights.slice(from, to).map((weight) => weight.on(tile.tile.patch));
          return call(combined, tile.cells, {
            inputs: { ...operands(tile, from, to), weights },
            outputs: tile.at(product),
          });
        }),
        norm(tile, n),
      ]),
    );
    this.finishing = semi.routine((tile) => [scaling(tile, product, direction)]);
  }

  /** Iterates until the residual has fallen far enough, or the basis is full. Every rank must call it. */
  solve(tolerance: Tolerance): LinearOutcome {
    const { operator } = this;
    this.scale(this.starting, 1);
    const initial = this.norm();
    const problem = new HessenbergProblem(initial);
    let [length, iterations] = [initial, 0];
    while (problem.residual > tolerance(iterations) * initial && iterations < this.mostIterations) {
      this.scale(this.extending[iterations], 1 / length);
      operator.precondition();
      operator.multiply();
      this.space.semi.executor.run(this.projecting[iterations]);
      const column = this.totals(0, ++iterations);
      this.combine(column.map((entry) => -entry));
      length = this.norm();
      problem.add([...column, length]);
    }
    this.scale(this.starting, 0);
    if (iterations > 0) this.combine(problem.solution());
    this.scale(this.finishing, 1);
    operator.precondition();
    return { iterations, reduction: initial === 0 ? 0 : problem.residual / initial };
  }

  private scale(routine: Routine, factor: number): void {
    this.factor.set(factor);
    this.space.semi.executor.run(routine);
  }

  /** Adds multiples of the basis to the product. */
  private combine(weights: readonly number[]): void {
    weights.forEach((weight, n) => this.weights[n].set(weight));
    this.space.semi.executor.run(this.combining[weights.length - 1]);
  }

  private norm(): number {
    return Math.sqrt(this.totals(this.mostIterations, this.mostIterations + 1)[0]);
  }

  /** Some of the sums, over the tiles of every rank. They are added block by block, so that they do not depend on the ranks. */
  private totals(from: number, to: number): number[] {
    const { blocks, semi } = this.space;
    let tile = 0;
    const own = blocks.map(({ operators, firstPatch: { arena } }) => {
      const part = new Array<number>(to - from).fill(0);
      for (const ports of this.sums.slice(tile, (tile += operators.length)))
        for (let k = from; k < to; k++) part[k - from] += arena.numbers[ports[k].at];
      return part;
    });
    return semi.ranks
      .everyones(own)
      .flat()
      .reduce((total, part) => total.map((value, k) => value + part[k]));
  }
}
