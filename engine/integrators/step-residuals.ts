/** The residual of a run in time: how fast its last step changed the flow. So it needs no fluxes, and counts split chemistry too. */
import { combination, type Conservative } from "../equations/values.js";
import type { Model } from "../job/model.js";
import type { Field } from "../runtime/field.js";
import { call } from "../runtime/operations.js";
import type { Buffers } from "./flow-fields.js";
import type { Flow } from "./flow.js";
import {
  normsOf,
  residualReductions,
  residualSums,
  type ResidualNorms,
  type ResidualSums,
  type SizedCell,
} from "./residual-norms.js";
import type { Signals } from "./signals.js";
import { durationOf, type Step } from "./stage.js";

export function stepResidual(model: Model, cell: SizedCell & { before: Conservative; step: Step }): ResidualSums {
  const change = combination([1, -1], [cell.conserved, cell.before]);
  return residualSums(model, combination([1 / durationOf(model, cell.step)], [change]), cell);
}

/**
 * Gives a function that finds it, just after a step.
 * @param before For each of the `turns`, what then holds the start of the step.
 */
export function planStepResiduals(
  flow: Flow,
  signals: Signals,
  turns: readonly Buffers[],
  before: readonly Field<Conservative>[],
): () => ResidualNorms {
  const { semi, fields } = flow;
  const sums = residualReductions(semi);
  const routines = turns.map((now, turn) =>
    semi.routine((operator, n) => {
      const inputs = {
        conserved: operator.at(fields.conserved[now.conserved]),
        state: operator.at(fields.reacted[now.state]),
        before: operator.at(before[turn]),
        step: signals.stepOn(operator),
        inverseVolume: operator.arrays.inverseVolume,
        planeArea: operator.arrays.planeArea,
      };
      return [call(stepResidual, operator.cells, { inputs, outputs: sums.ports[n] })];
    }),
  );
  return () => {
    semi.executor.runEverywhere(routines[flow.buffers.conserved]);
    return normsOf(sums, semi);
  };
}
