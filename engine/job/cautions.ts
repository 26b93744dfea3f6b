/** Things in a valid job that may not do what its author expects. */
import { FACES } from "../grids/indices.js";
import type { Job } from "./job.js";

/** The groups of boundaries whose loads are written as the run goes. */
export const loadGroups = ({ settings }: Job): string[] =>
  settings.boundary_groups_for_loads.split(",").map((name) => name.trim());

export function cautionsAbout(job: Job): string[] {
  const { settings, blocks, gas } = job;
  const conditions = blocks
    .flatMap(({ boundaries }) => FACES.slice(0, 2 * settings.dimensions).map((face) => boundaries[face]))
    .filter((beyond) => beyond.kind !== "join");
  const estimated = gas.description.species
    .filter(
      ({ viscosity, conductivity, condensed }) =>
        !condensed && [viscosity.model, conductivity.model].includes("estimate"),
    )
    .map(({ name }) => name);
  return [
    settings.viscous &&
      estimated.length > 0 &&
      `there are no transport data for ${estimated.join(", ")}, so they are estimated. docs/gas.md says how.`,
    !settings.viscous &&
      conditions.some(({ kind }) => kind === "adiabaticWall" || kind === "isothermalWall") &&
      "no-slip walls act as slip walls, because config.viscous is not true.",
    settings.write_loads &&
      !conditions.some(({ group }) => loadGroups(job).includes(group ?? "")) &&
      `config.write_loads has nothing to write: no boundary has group='${settings.boundary_groups_for_loads}'.`,
  ].filter((caution) => caution !== false);
}
