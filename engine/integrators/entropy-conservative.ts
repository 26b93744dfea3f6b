/** An implicit step that conserves entropy in time. It takes its residual at a middle state, which is found by fixed-point iteration. */
import { rateOfChange } from "../discretisations/cell-residual.js";
import type { Updated } from "../discretisations/tile-operator.js";
import { FAULT } from "../equations/faults.js";
import { eachValue, listed, type Conservative } from "../equations/values.js";
import type { Model } from "../job/model.js";
import { call } from "../runtime/operations.js";
import { advanced, type Stage, type TimeScheme } from "./stage.js";

/** Passes go on until no cell changes by more than this fraction. A step is given up if it ends a thousand times further off. */
const CONVERGED = 1e-13;
const MOST_PASSES = 300;

/** One pass. `previous` is the end of the step as the pass before had it. */
export function conservativePass(
  model: Model,
  stage: Stage & { previous: Conservative; isLast: number },
): Updated & { change: number } {
  const [{ equations }, { cell, start, isLast }] = [model, stage];
  const end = advanced(model, { ...stage, troubled: undefined }, rateOfChange(model, cell));
  const [{ conserved }, scales] = [end, equations.scales(cell.state)];
  const changes = eachValue(
    start,
    (pick) => Math.abs(pick(conserved) - pick(stage.previous)) / Math.max(Math.abs(pick(start)), pick(scales)),
  );
  const change = Math.max(...listed(changes));
  const fault = end.fault[0] === 0 && isLast * change > 1000 * CONVERGED ? FAULT.unconverged : end.fault[0];
  const state = isLast ? end.state : equations.entropy.midway(equations.decode(start, cell.state).state, end.state);
  return { conserved, change, fault: [fault, fault], state };
}

/** Each stage is a pass. The second and third repeat until they change nothing. */
export const entropyConservative: TimeScheme = {
  times: [0, 1 / 2, 1 / 2, 1 / 2],
  registers: 0,
  update(stage, { operator, inputs, outputs, change }) {
    const pass = { ...inputs, previous: stage > 0 ? outputs.conserved : inputs.start, isLast: Number(stage === 3) };
    return [call(conservativePass, operator.cells, { inputs: pass, outputs: { ...outputs, change } })];
  },
  *sequence(change) {
    yield 0;
    for (let pass = 0; pass < MOST_PASSES && change() > CONVERGED; pass += 2) yield* [1, 2];
    yield 3;
  },
};
