/** The cell quantities that results hold, with their names and units. */
import type { Bound } from "../compiler/ports.js";
import type { Job } from "../job/job.js";
import { chemistryLags, splitsChemistry } from "../solver/fields.js";
import type { Cell, Quantity } from "../solver/flow.js";

export interface Named {
  /** Its path below its block's group. */
  readonly path: string;
  readonly units: string;
  readonly of: Quantity;
}

const AXES = ["x", "y", "z"];

/** What users read. */
export function flowQuantities({ gas }: Job, which: "state" | "lagged" = "state"): Named[] {
  const scalars = { rho: "kg/m^3", p: "Pa", T: "K", u: "J/kg", a: "m/s" };
  return [
    ...Object.entries(scalars).map(([path, units]): Named => ({
      path,
      units,
      of: (cell) => cell[which][path as keyof typeof scalars],
    })),
    ...AXES.map((axis, d): Named => ({ path: `vel_${axis}`, units: "m/s", of: (cell) => cell[which].vel[d] ?? 0 })),
    ...gas.speciesNames.map((name, s): Named => ({
      path: `massf/${name}`,
      units: "1",
      of: (cell) => cell[which].massf[s],
    })),
  ];
}

/** What an exact resume needs besides. The conserved density is `rho` itself. */
export function restartQuantities(job: Job): Named[] {
  const { gas, settings } = job;
  const momentum = (axis: string, d: number): Named => ({
    path: `momentum_${axis}`,
    units: "kg/(m^2 s)",
    of: ({ conserved }) => conserved.momentum[d],
  });
  const species = (name: string, s: number): Named => ({
    path: `density/${name}`,
    units: "kg/m^3",
    of: ({ conserved }) => conserved.species[s],
  });
  return [
    ...AXES.slice(0, settings.dimensions).map(momentum),
    { path: "energy", units: "J/m^3", of: ({ conserved }) => conserved.energy },
    ...(gas.nSpecies() > 1 ? gas.speciesNames.map(species) : []),
    ...(splitsChemistry(job) ? [CHEMISTRY_STEP] : []),
  ];
}

/** What chemistry changes, as it was before. Each has the path of its counterpart in {@link flowQuantities}. */
export function laggedQuantities(job: Job): Named[] {
  return chemistryLags(job) ? flowQuantities(job, "lagged").filter(({ path }) => /^(p|T|a|massf\/.*)$/.test(path)) : [];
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
