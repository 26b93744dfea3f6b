/** The cell quantities that results hold, with their names and units. All come from the table of variables. */
import type { Bound, Port } from "../compiler/ports.js";
import { componentOf, vectorVariable, type Variable } from "../equations/variables.js";
import { chemistryLags, splitsChemistry } from "../integrators/flow-fields.js";
import type { Cell, Flow, Quantity } from "../integrators/flow.js";
import type { Job } from "../job/job.js";
import type { Patch } from "../runtime/patch.js";
import { portsIn } from "../runtime/port-structures.js";

export interface Named {
  /** Its path below its block's group. */
  readonly path: string;
  readonly units: string;
  readonly of: Quantity;
}

/** Each component of some variables of one part of a cell. */
function quantitiesOf(variables: readonly Variable[], part: "state" | "lagged" | "conserved"): Named[] {
  return variables.flatMap((variable) =>
    variable.components.map(({ name, units }, n): Named => ({
      path: name,
      units,
      of: (cell) => componentOf(cell[part], variable, n) ?? 0,
    })),
  );
}

/** Users are shown all three components of a vector, even in 2D. */
export const inThreeDimensions = (variables: readonly Variable[]): Variable[] =>
  variables.map((variable) =>
    variable.kind === "vector" ? vectorVariable(variable.key, variable.components[0].units, 3) : variable,
  );

/** What users read. */
export const flowQuantities = ({ model }: Job): Named[] =>
  quantitiesOf(inThreeDimensions(model.equations.variables.state), "state");

/** The equations, by the names of their conserved variables' components. `key` is that of the whole variable. */
export const equationsOf = ({ model }: Job): { name: string; key: string; units: string }[] =>
  model.equations.variables.conserved.flatMap(({ key, components }) =>
    components.map(({ name, units }) => ({ name: name.replace(/^density\//, "species/"), key, units })),
  );

/** The earlier amounts that Newton's method keeps, by their paths below a block's restart group. */
export const rememberedQuantities = ({
  semi,
  fields,
}: Flow): { path: string; units: string; on: (patch: Patch) => Port }[] =>
  fields.remembered.flatMap((field) =>
    equationsOf(semi.job).map(({ name, units }, e) => ({
      path: `${field.name}/${name}`,
      units,
      on: (patch: Patch) => portsIn(field.on(patch))[e],
    })),
  );

/** What an exact resume needs besides. The conserved density is `rho` itself. */
export function restartQuantities(job: Job): Named[] {
  const amounts = job.model.equations.variables.conserved.filter(({ key }) => key !== "mass");
  return [...quantitiesOf(amounts, "conserved"), ...(splitsChemistry(job) ? [CHEMISTRY_STEP] : [])];
}

/** What chemistry changes, as it was before. Each has the path of its counterpart in {@link flowQuantities}. */
export function laggedQuantities(job: Job): Named[] {
  return chemistryLags(job)
    ? quantitiesOf(
        job.model.equations.variables.state.filter(({ reacts }) => reacts),
        "lagged",
      )
    : [];
}

export const CHEMISTRY_STEP: Named = {
  path: "chemistry_step",
  units: "s",
  of: (cell: Bound<Cell>) => cell.chemistryStep,
};

/** The units of an amount in the whole flow, or in a cell, given those that it would have in 3D. */
export function perDepth({ settings }: Job, units: string): string {
  if (settings.dimensions === 3) return units;
  return `${units} per ${settings.axisymmetric ? "radian" : "m of depth"}`;
}
