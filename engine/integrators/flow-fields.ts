/** The fields in which a time integrator keeps the flow. */
import { sum } from "../../core/numerics/sums.js";
import { conservedField, stateField } from "../discretisations/fields.js";
import type { States } from "../discretisations/tile-boundary.js";
import type { Conservative, Values } from "../equations/values.js";
import { eachComponent } from "../equations/variables.js";
import type { Job } from "../job/job.js";
import { usesNewton } from "../job/newton-settings.js";
import { whyNoLag } from "../job/scheme-settings.js";
import { isSteady } from "../job/steady-settings.js";
import { cellField, type Field, type StoredField } from "../runtime/field.js";
import type { Optional } from "../runtime/port-structures.js";

/** Which of the two sets of conserved amounts, and of states, hold the present flow. */
export interface Buffers {
  readonly conserved: number;
  readonly state: number;
}

/** Something for each set of states that the flow is in between steps, by the number of that set. */
export const byStates = <T>(turns: readonly Buffers[], make: (set: number) => T): T[] =>
  [...new Set(turns.map(({ state }) => state))].map(make);

export interface FlowFields {
  /** What fluxes are made from. A stage reads one and writes the other. */
  readonly states: readonly States[];
  /** Each of `states` once it has reacted. Unless chemistry lags, they are the same arrays. */
  readonly reacted: readonly States[];
  /** One holds the start of the step. The other holds the first stage's rates, and then the end of the step. */
  readonly conserved: readonly Field<Conservative>[];
  /** Those that the time scheme asks for. */
  readonly registers: readonly Field<Conservative>[];
  /** Earlier amounts that a resume needs: a step ago for backward differences, and in a steady run the frozen and the best. */
  readonly remembered: readonly StoredField<Conservative>[];
  readonly chemistryStep: Field<number>;
  /** Each cell's signal rate, for local time steps. */
  readonly signal: Field<number>;
  readonly fault: Field<number>;
  /** How many arrays they take. */
  readonly width: number;
}

export const splitsChemistry = ({ model }: Job): boolean => model.equations.react !== undefined;

/** Whether the first fluxes of a step come from the gas before it last reacted; see docs/architecture.md. */
export function chemistryLags(job: Job): boolean {
  return splitsChemistry(job) && job.settings.chemistry_lag && whyNoLag(job.settings).length === 0;
}

export function flowFieldsOf(job: Job, registerCount: number): FlowFields {
  const { equations } = job.model;
  const numberField = (name: string, isNeeded: boolean): StoredField<number> =>
    cellField<number>(name, (allocate) => (isNeeded ? allocate() : 0));
  const states = [0, 1].map((n) => stateField(equations, `states ${n}`));
  const amounts = Array.from({ length: 2 + registerCount }, (_, n) => conservedField(equations, `conserved ${n}`));
  const kept = isSteady(job.settings) ? ["frozen", "best"] : usesNewton(job.settings) ? ["previous"] : [];
  const remembered = kept.map((name) => conservedField(equations, name));
  const changing = chemistryLags(job) ? equations.variables.state.filter(({ reacts }) => reacts) : [];
  const changed = cellField<Values>("reacted", (allocate) =>
    eachComponent<Optional>(changing, ({ constant }) => constant ?? allocate()),
  );
  const numbers = {
    chemistryStep: numberField("chemistry step", splitsChemistry(job)),
    signal: numberField("signal rate", job.settings.with_local_time_stepping),
    fault: numberField("fault", true),
  };
  return {
    ...numbers,
    states,
    reacted: states.map((field) =>
      changed.width === 0
        ? field
        : { ...field, name: `reacted ${field.name}`, on: (patch) => ({ ...field.on(patch), ...changed.on(patch) }) },
    ),
    conserved: amounts.slice(0, 2),
    registers: amounts.slice(2),
    remembered,
    width: sum([...states, ...amounts, ...remembered, changed, ...Object.values(numbers)].map(({ width }) => width)),
  };
}
