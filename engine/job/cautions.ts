/** Things in a valid job that may not do what its author expects. */
import { quoted } from "../../core/input/spelling.js";
import type { Condition } from "../boundaries/rules.js";
import { diffuses, passiveScalarsIn } from "../equations/navier-stokes/scalars/passive.js";
import { isSameRotation } from "../mesh/geometry/rotation.js";
import { DEFAULT_WALL, isUnstructured } from "./block.js";
import { groupOf } from "./boundary-names.js";
import type { Job } from "./job.js";
import { reaches } from "./zones.js";

/** The groups of boundaries whose loads are written as the run goes. */
export const loadGroups = ({ settings }: Job): string[] =>
  settings.boundary_groups_for_loads.split(",").map((name) => name.trim());

function unstructuredCautions({ blocks, settings }: Job): (string | false)[] {
  const sides = blocks
    .filter(isUnstructured)
    .flatMap(({ sides, grid, boundaries, site }) =>
      sides.map((side) => ({ ...grid.boundaries[side], condition: boundaries[side] as Condition, site })),
    );
  const bare = sides.filter(({ condition, unnamed }) => condition === DEFAULT_WALL && !unnamed);
  const names = new Set(bare.map(({ name }) => name));
  return [
    names.size > 0 &&
      bare[0].site.placed(
        names.size === 1
          ? `the boundary ${quoted(names)} has no condition, so it is a slip wall. Give it one in bcDict.`
          : `the boundaries ${quoted(names)} have no condition, so they are slip walls. Give them one in bcDict.`,
      ),
    sides.some(({ condition }) => condition.kind === "linearOutflow") &&
      "xOrder=1 has no effect on an unstructured block, which has no line of cells to continue.",
    sides.length > 0 &&
      settings.viscous &&
      settings.spatial_deriv_calc !== "least_squares" &&
      "config.spatial_deriv_calc has no effect on unstructured blocks, whose gradients are always by least squares.",
  ];
}

/** Of the mapped cells that could not be made a block interface. */
function mappingCautions({ blocks }: Job): string[] {
  const left = blocks.flatMap(({ sides, boundaries, site }) =>
    sides.flatMap((side) => {
      const { mapping, rotation } = (boundaries[side] as Condition).copying ?? {};
      return mapping ? { site, isMisturned: !isSameRotation(rotation, mapping.turn) } : [];
    }),
  );
  const misturned = left.find(({ isMisturned }) => isMisturned);
  if (misturned)
    return [
      misturned.site.placed(
        "these mapped cells are moved by one turn and their velocities by another, so gas leaks there. " +
          "Give reorient_vector_quantities=true, with the Rmatrix of a turn by −alpha.",
      ),
    ];
  return left
    .slice(0, 1)
    .map(({ site }) =>
      site.placed(
        "some mapped cells do not meet face to face. They are copied at first order, slowly, and do not conserve exactly.",
      ),
    );
}

function zoneCautions({ zones, blocks, settings }: Job): string[] {
  const { reaction, ignition, firstOrder } = zones;
  return [...reaction, ...ignition, ...firstOrder].flatMap((zone) => {
    const isOfFaces = firstOrder.includes(zone);
    if (!isOfFaces && !settings.reacting)
      return zone.site.placed(`${zone.site.name} has no effect without config.reacting.`);
    if (blocks.some(({ grid }) => reaches(zone, grid, isOfFaces))) return [];
    const effect = reaction.length === 1 && zone === reaction[0] ? "nothing reacts" : "it has no effect";
    return zone.site.placed(
      `this ${zone.site.name} holds the centre of no cell, so ${effect}. Check p0 and p1, which are in metres.`,
    );
  });
}

function idleSchmidtNumbers({ settings }: Job): string[] {
  const scalars = settings.viscous ? [] : passiveScalarsIn(settings);
  return scalars
    .filter(({ schmidt }) => schmidt !== 1 && diffuses(schmidt))
    .map(({ name }) => `the Schmidt number of '${name}' has no effect without config.viscous.`);
}

export function cautionsAbout(job: Job): string[] {
  const { settings, blocks, gas } = job;
  const conditions = blocks.flatMap((block) =>
    block.sides.map((side) => ({ kind: block.boundaries[side].kind, group: groupOf(block, side) })),
  );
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
    settings.viscous &&
      settings.reacting &&
      !job.chosen.has("mass_diffusion_model") &&
      "this flow is viscous and reacts, but its species do not diffuse, so flames and heating at walls will be wrong. " +
        "Set config.mass_diffusion_model = 'ficks_first_law' with a config.diffusion_coefficient_type, or to 'none' if that is meant.",
    !settings.viscous &&
      conditions.some(({ kind }) => kind === "adiabaticWall" || kind === "isothermalWall") &&
      "no-slip walls act as slip walls, because config.viscous is not true.",
    settings.write_loads &&
      !conditions.some(({ group }) => loadGroups(job).includes(group ?? "")) &&
      `config.write_loads has nothing to write: no boundary has group='${settings.boundary_groups_for_loads}'.`,
    settings.discretization === "dg" &&
      job.zones.firstOrder.length > 0 &&
      "a SuppressReconstructionZone has no effect on elements.",
    ...idleSchmidtNumbers(job),
    ...job.cautions,
    ...mappingCautions(job),
    ...zoneCautions(job),
    ...unstructuredCautions(job),
  ].filter((caution) => caution !== false);
}
