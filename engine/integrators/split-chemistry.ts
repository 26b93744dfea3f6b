/** Chemistry as a step of its own, after the flow's. */
import type { Updated } from "../discretisations/tile-operator.js";
import type { Equations, Reactivity } from "../equations/equations.js";
import type { Primitive } from "../equations/values.js";
import { partWith } from "../equations/variables.js";
import type { Model } from "../job/model.js";
import { call, type Call } from "../runtime/operations.js";
import type { Buffers, FlowFields } from "./flow-fields.js";
import { durationOf, type StagePorts, type Step } from "./stage.js";

interface ReactingCell {
  readonly state: Primitive;
  readonly step: Step;
  readonly reactivity: Reactivity;
  /** The step that the cell remembers, and what the flow's step left. */
  readonly subcycle: number;
  readonly fault: number;
}

export function chemistry(model: Model, cell: ReactingCell): Updated & { subcycle: number } {
  const { equations } = model;
  // A cell that is invalid already does not react.
  const reactivity = { ...cell.reactivity, zone: cell.fault === 0 ? cell.reactivity.zone : 0 };
  const {
    state,
    subcycle,
    fault: own,
  } = equations.react?.(cell.state, durationOf(model, cell.step), reactivity, cell.subcycle) ?? cell;
  const fault = Math.max(cell.fault, own);
  return { state, subcycle, fault: [fault, fault], conserved: equations.conservedOf(state) };
}

/** @param end The buffers that the flow's step has ended in. */
export function chemistryCall(
  { variables }: Equations,
  fields: FlowFields,
  end: Buffers,
  { operator, inputs, outputs }: StagePorts,
): Call {
  const subcycle = operator.at(fields.chemistryStep);
  return call(chemistry, operator.cells, {
    inputs: {
      state: outputs.state,
      step: inputs.step,
      reactivity: operator.reactivity,
      subcycle,
      fault: outputs.fault[0],
    },
    outputs: {
      state: partWith("reacts", variables.state, operator.at(fields.reacted[end.state])),
      conserved: partWith("reacts", variables.conserved, outputs.conserved),
      subcycle,
      fault: outputs.fault,
    },
  });
}
