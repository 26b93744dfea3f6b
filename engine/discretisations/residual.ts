/** R(U) and its derivatives, for solvers that need more than one stage at a time. */
import { sum } from "../../core/numerics/sums.js";
import type { Port } from "../compiler/ports.js";
import { combination, eachValue, listed, type Conservative, type Primitive, type Values } from "../equations/values.js";
import { zeros } from "../equations/variables.js";
import type { Model } from "../job/model.js";
import { tangentField, type Field } from "../runtime/field.js";
import { copied } from "../runtime/kernels.js";
import { BARRIER, call, type Operation } from "../runtime/operations.js";
import { portsIn } from "../runtime/port-structures.js";
import type { Routine } from "../runtime/program.js";
import { rateOfChange, type Balance } from "./cell-residual.js";
import { conservedField, stateField } from "./fields.js";
import type { Reductions, Semidiscretisation } from "./semidiscretisation.js";
import type { States } from "./tile-boundary.js";
import type { TileOperator } from "./tile-operator.js";

export type CellVector = Field<Conservative>;

/** `near` is a state that the decoding may start from. */
export const decodedState = (
  { equations }: Model,
  { conserved, near }: { conserved: Conservative; near: Primitive },
): Primitive => equations.decode(conserved, near).state;

export const cellResidual = (model: Model, cell: Balance): Conservative => rateOfChange(model, cell);

export const products = (_: Model, [a, b]: readonly Conservative[]): Conservative =>
  eachValue(a, (pick) => pick(a) * pick(b));

/**
 * It acts on the vectors that it holds. Shocks are found anew for each U. Boundary data and users' sources are as they were last
 * supplied, and count as constants. Every rank must make each call.
 */
export class Residual {
  readonly U: CellVector;
  readonly R: CellVector;
  /** A direction in U, and the derivative of R along it. They take memory only once they are used. */
  readonly v: CellVector;
  readonly Jv: CellVector;
  /** Only `load` changes them. If each decoding started from the last, R would carry a trace of the U before. */
  private readonly guesses: States;
  private readonly states: States;
  private readonly routines = new Map<string, Routine>();
  private readonly sums: Reductions<Conservative>;

  constructor(readonly semi: Semidiscretisation) {
    const { equations } = semi;
    [this.U, this.R] = ["U", "R"].map((name) => conservedField(equations, name));
    [this.v, this.Jv] = [this.U, this.R].map(tangentField);
    [this.guesses, this.states] = ["guesses", "states of U"].map((name) => stateField(equations, name));
    this.sums = semi.reductions("sum", zeros(equations.variables.conserved));
  }

  /** Sets U, and the states from which it will be decoded until the next load. */
  load(conserved: CellVector, states: States): void {
    const { semi } = this;
    const inOrder = (operator: TileOperator, fields: Field<Values>[]): Port[] =>
      fields.flatMap((field) => portsIn(operator.at(field)));
    this.run(`load ${conserved.name}, ${states.name}`, () =>
      semi.routine((operator) => [
        call(copied, operator.cells, {
          inputs: inOrder(operator, [conserved, states]),
          outputs: inOrder(operator, [this.U, this.guesses]),
        }),
      ]),
    );
  }

  /** Finds R from U. */
  evaluate(): void {
    this.run("R", () => this.semi.routine((operator) => this.plan(operator)));
  }

  /** Finds R from U, and J·v from v. The compiler differentiates the same kernels, so it is exact. */
  multiply(): void {
    this.run("J·v", () => {
      // The direction must have its arrays before the calls that read it are laid down.
      for (const patch of this.semi.subdomain.patches) this.v.on(patch);
      return this.semi.tangentRoutine((operator) => this.plan(operator));
    });
  }

  /** For each equation, the sum over the cells of a times b. */
  dotByEquation(a: CellVector, b: CellVector): Conservative {
    const { semi, sums } = this;
    this.run(`dot ${a.name}, ${b.name}`, () =>
      semi.routine((operator, n) => [
        call(products, operator.cells, { inputs: [operator.at(a), operator.at(b)], outputs: sums.ports[n] }),
      ]),
    );
    const parts = sums.inTileOrder();
    return combination(
      parts.map(() => 1),
      parts,
    );
  }

  dot(a: CellVector, b: CellVector): number {
    return sum(listed(this.dotByEquation(a, b)));
  }

  /** For each equation, the Euclidean norm over the cells. */
  norms(a: CellVector): Conservative {
    const squares = this.dotByEquation(a, a);
    return eachValue(squares, (pick) => Math.sqrt(pick(squares)));
  }

  private plan(operator: TileOperator): Operation[] {
    const [{ cells }, { states }] = [operator, this];
    const inputs = { conserved: operator.at(this.U), near: operator.at(this.guesses) };
    return [
      call(decodedState, cells, { inputs, outputs: operator.at(states) }),
      BARRIER,
      ...operator.fluxes(states, { detectsShocks: true }),
      call(cellResidual, cells, { inputs: operator.balance(states), outputs: operator.at(this.R) }),
    ];
  }

  private run(name: string, add: () => Routine): void {
    if (!this.routines.has(name)) this.routines.set(name, add());
    this.semi.executor.runEverywhere(this.routines.get(name) as Routine);
  }
}
