/** Gives the flow its first values. */
import { InputError } from "../core/input/input-error.js";
import { Port, type Bound } from "./compiler/ports.js";
import { visitLeaves } from "./compiler/structure.js";
import type { Reductions } from "./discretisations/semidiscretisation.js";
import type { Updated } from "./discretisations/tile-operator.js";
import { FAULT } from "./equations/faults.js";
import {
  givenValues,
  jobState,
  type FlowCondition,
  type InitialState,
} from "./equations/navier-stokes/flow-condition.js";
import type { Primitive } from "./equations/values.js";
import { isPositive, partWith } from "./equations/variables.js";
import type { Flow } from "./integrators/flow.js";
import type { Fault } from "./integrators/integrator.js";
import { takeFaults } from "./integrators/invalid-cells.js";
import type { Block } from "./job/block.js";
import type { Model } from "./job/model.js";
import type { Vector3 } from "./mesh/geometry/vector3.js";
import type { Index } from "./mesh/grids/indices.js";
import { placeOf } from "./mesh/mesh-block.js";
import { copied } from "./runtime/kernels.js";
import { call } from "./runtime/operations.js";
import type { Patch } from "./runtime/patch.js";
import { portsIn, writerOf } from "./runtime/port-structures.js";
import type { Routine } from "./runtime/program.js";

/** The whole of a cell, from the variables of its state that users give. */
export function initialCell({ equations }: Model, given: Primitive): Updated & { lagged: Primitive } {
  const { state, fault: found } = equations.complete(given);
  const fault = isPositive(equations.variables.state, state) ? found : FAULT.temperature;
  return { state, lagged: state, conserved: equations.conservedOf(state), fault: [fault, fault] };
}

/** A patch whose blocks all have one uniform state is filled by a kernel. Any other is given each cell's, and a kernel completes them. */
export class InitialCondition {
  private readonly routine: Routine;
  private readonly faults: Reductions<number>;
  private readonly uniform = new Map<Patch, Bound<number[]>>();

  constructor(
    private readonly flow: Flow,
    private readonly stateOf: (block: Block) => InitialState = (block) => block.initialState,
  ) {
    const { semi, fields, buffers } = flow;
    const cellOn = (patch: Patch): Port[] => portsIn({ ...flow.portsOn(patch), chemistryStep: 0 });
    for (const patch of semi.subdomain.patches) {
      const [first, ...rest] = patch.piecesOf().map(({ block }) => stateOf(semi.job.blocks[block]));
      if (typeof first === "function" || rest.some((other) => other !== first)) continue;
      const [state, values] = [jobState(semi.job, first), [] as number[]];
      const cell = { state, lagged: state, conserved: semi.equations.conservedOf(state) };
      visitLeaves(
        { ...flow.portsOn(patch), chemistryStep: 0 },
        cell,
        (leaf, value) => leaf instanceof Port && values.push(value as number),
      );
      this.uniform.set(patch, patch.arena.uniforms(values));
    }
    this.faults = semi.reductions("max", 0);
    this.routine = semi.routine((operator, n) => {
      const inputs = this.uniform.get(operator.tile.patch);
      if (inputs)
        return [call(copied, operator.cells, { inputs, outputs: operator.at<number[]>({ name: "cell", on: cellOn }) })];
      const [state, lagged] = [fields.reacted, fields.states].map((sets) => operator.at(sets[buffers.state]));
      const [conserved, fault] = [
        operator.at(fields.conserved[buffers.conserved]),
        [operator.at(fields.fault), this.faults.ports[n]],
      ];
      return [call(initialCell, operator.cells, { inputs: state, outputs: { state, lagged, conserved, fault } })];
    });
  }

  /** The metrics must be known. Every rank must call it. */
  apply(): void {
    const { flow } = this;
    const { job, subdomain, executor, equations } = flow.semi;
    for (const block of job.blocks) {
      const given = this.stateOf(block);
      const conditionAt = ({ x, y, z }: Vector3): FlowCondition =>
        typeof given === "function" ? given(x, y, z) : given;
      for (const piece of subdomain.piecesOf(block.id).filter(({ patch }) => !this.uniform.has(patch))) {
        const { patch } = piece;
        const store = writerOf<object>(partWith("given", equations.variables.state, flow.portsOn(patch).state));
        const fill = (_: Index, offset: number): void =>
          store(patch.arena.numbers, givenValues(job, conditionAt(patch.centreAt(offset))), offset);
        block.site.at("initialState").guard(() => patch.forEachCell(piece, fill));
      }
    }
    executor.runEverywhere(this.routine);
    const [fault] = takeFaults(flow, this.faults, false);
    if (fault) this.refuse(fault);
  }

  /** The gas model, asked directly, says best why a cell's state is none of its own. */
  private refuse(fault: Fault): void {
    const { job } = this.flow.semi;
    const block = job.blocks[fault.block];
    const [given, place] = [this.stateOf(block), placeOf(block, fault.cell)];
    block.site.at("initialState").guard(() => {
      jobState(job, typeof given === "function" ? given(place.x, place.y, place.z) : given);
      throw new InputError(
        `the initial state at ${place.toString()} is not a state of this gas. Check its pressure and temperature.`,
      );
    });
  }
}
