/**
 * The derivatives of what a job's own code supplies, which the compiler cannot see: boundary data and sources. They are found by
 * differences, and only for those that turn out to depend on the flow.
 */
import type { Couplings } from "../../discretisations/boundary-data.js";
import type { Reductions } from "../../discretisations/semidiscretisation.js";
import type { CellContents } from "../../equations/equations.js";
import { combination } from "../../equations/values.js";
import type { Model } from "../../job/model.js";
import { Control } from "../../runtime/control.js";
import { copied } from "../../runtime/kernels.js";
import { call } from "../../runtime/operations.js";
import type { Routine } from "../../runtime/program.js";
import type { Flow } from "../flow.js";
import type { SolverVector } from "../linear/vector-space.js";
import type { UserCode } from "../user-code.js";
import { unscaled } from "./kernels.js";

/** The largest change of any amount, as a fraction of its typical size. */
const PERTURBATION = 1e-7;

export const largestEntry = (_: Model, x: readonly number[]): number => Math.max(...x.map((value) => Math.abs(value)));

export function perturbedCell(
  model: Model,
  cell: CellContents & { x: readonly number[]; scales: readonly number[]; step: number },
): CellContents {
  const conserved = combination([1, cell.step], [cell.conserved, unscaled(model, cell)]);
  return { conserved, state: model.equations.decode(conserved, cell.state).state };
}

export class UserDerivatives {
  private couplings?: Couplings;
  private readonly step: Control;
  private readonly largest: Reductions<number>;
  private readonly measuring: Routine;
  private readonly perturbing: Routine;
  private readonly probing: Routine;

  /** It must be made before any tangent routine is planned. The perturbed flow goes in the second set of buffers. */
  constructor(
    private readonly flow: Flow,
    private readonly userCode: UserCode,
    direction: SolverVector,
    scales: SolverVector,
  ) {
    const { semi, fields } = flow;
    semi.boundaryData.addTangents();
    this.step = new Control(semi.subdomain.arenas);
    this.largest = semi.reductions("max", 0);
    this.measuring = semi.routine((operator, n) => [
      call(largestEntry, operator.cells, { inputs: operator.at(direction), outputs: this.largest.ports[n] }),
    ]);
    this.perturbing = semi.routine((operator) => {
      const [cell, outputs] = [0, 1].map((set) => ({
        conserved: operator.at(fields.conserved[set]),
        state: operator.at(fields.states[set]),
      }));
      const step = this.step.on(operator.tile.patch);
      const inputs = { ...cell, x: operator.at(direction), scales: operator.at(scales), step };
      return [call(perturbedCell, operator.cells, { inputs, outputs })];
    });
    // A direction in which no property of a cell stays the same.
    this.probing = semi.routine((operator) => {
      const outputs = operator.at(direction);
      return [call(copied, operator.cells, { inputs: outputs.map((_, e) => (Math.sqrt(2 + e) % 0.5) + 0.1), outputs })];
    });
  }

  /** Finds what depends on the present flow. It changes the direction. Every rank must call it. */
  findCouplings(): void {
    const { semi } = this.flow;
    semi.executor.run(this.probing);
    const found = this.along();
    this.couplings = semi.ranks.largest(found.sides.length + Number(found.sources)) > 0 ? found : undefined;
  }

  /** Gives those their derivatives along the direction. Every rank must call it. */
  differentiate(): void {
    if (this.couplings) this.along(this.couplings);
  }

  private along(couplings?: Couplings): Couplings {
    const { flow } = this;
    const { executor, ranks } = flow.semi;
    executor.run(this.measuring);
    const step = PERTURBATION / (ranks.largest(Math.max(0, ...this.largest.own())) || 1);
    this.step.set(step);
    executor.run(this.perturbing);
    flow.buffers = { conserved: 1, state: 1 };
    try {
      return this.userCode.differences(step, couplings);
    } finally {
      flow.buffers = { conserved: 0, state: 0 };
    }
  }
}
