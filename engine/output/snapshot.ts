/** The flow at one time, with all that an exact resume needs. */
import { createHash } from "node:crypto";
import type { StoredFormat } from "../../core/input/stored-format.js";
import type { GasDescription } from "../../gas/species/species.js";
import type { Clock } from "../integrators/clock.js";
import { arrayShape } from "../mesh/grids/grid.js";
import { storedArrays } from "./field-contents.js";
import type { Hdf5Reader } from "./hdf5-reader.js";
import { writeHdf5 } from "./hdf5-writer.js";
import { flowQuantities, laggedQuantities, rememberedQuantities, restartQuantities, type Named } from "./quantities.js";
import type { Recorded } from "./recorded.js";
import { putSurfaces } from "./surfaces.js";

export const FLOW_FORMAT: StoredFormat = { format: "jackdaw-flow", format_version: 1 };

/** Twelve digits tell a changed input from the same one computed by another release or machine. */
export function rounded(_: string, value: unknown): unknown {
  return typeof value === "number" ? Number(value.toPrecision(12)) : value;
}

/** What must not change across a resume, besides the grid. */
export function gasIdentity(description: GasDescription): string {
  const whole =
    "recipe" in description
      ? [description.recipe.reactants, description.recipe.products]
      : "table" in description
        ? [description.table]
        : [];
  const species = description.species.map(({ name, M, thermo, a, b }) => [
    name,
    M,
    thermo.model === "ideal" ? thermo.gamma : [thermo.breaks, thermo.blends, thermo.segments],
    ...(b ? [a, b] : []),
  ]);
  return createHash("sha256")
    .update(JSON.stringify([...species, ...whole], rounded))
    .digest("hex");
}

/** Why a snapshot was written: at the start or for `dt_plot`, at the end of a run, or only to resume from. */
export type Occasion = "schedule" | "end" | "checkpoint";

/** The earliest files have no occasion. */
export function readHeading(file: Hdf5Reader): { clock: Clock; occasion: Occasion } {
  const { time, step, dt, retries, repairs, memory, occasion = "end", ...later } = file.attributes();
  const clock = {
    time: Number(time),
    step: Number(step),
    dt: Number(dt),
    retries: Number(retries),
    repairs: Number(repairs),
    // The first release did not store these.
    fallbackSteps: Number(later.fallback_steps ?? 0),
    fallbackCells: Number(later.fallback_cells ?? 0),
    largestStep: Number(later.largest_dt ?? 0),
    collapsedSteps: Number(later.collapsed_steps ?? 0),
    memory: JSON.parse(String(memory)) as Clock["memory"],
    convergence: {},
    ...(JSON.parse((later.solver_state as string | undefined) ?? "{}") as Partial<
      Pick<Clock, "convergence" | "steering">
    >),
  };
  return { clock, occasion: occasion as Occasion };
}

export function writeSnapshot(path: string, run: Recorded, clock: Clock, occasion: Occasion): void {
  const { time, step, dt, retries, repairs, fallbackSteps, fallbackCells, largestStep, collapsedSteps, memory } = clock;
  const { flow } = run;
  const { job, ranks } = flow.semi;
  writeHdf5(path, FLOW_FORMAT, ranks, (file) => {
    file.describe("", {
      time,
      step: BigInt(step),
      dt,
      retries: BigInt(retries),
      repairs: BigInt(repairs),
      fallback_steps: BigInt(fallbackSteps),
      fallback_cells: BigInt(fallbackCells),
      largest_dt: largestStep,
      collapsed_steps: BigInt(collapsedSteps),
      memory: JSON.stringify(memory, Object.keys(memory).sort()),
      solver_state: JSON.stringify({ convergence: clock.convergence, steering: clock.steering }),
      occasion,
      title: job.settings.title,
      gas_hash: gasIdentity(job.gas.description),
    });
    for (const block of job.blocks) {
      const { id, grid } = block;
      const arrays = storedArrays(flow.semi, block);
      const put = (group: string, quantities: Named[]): void => {
        for (const { path, units, of } of quantities)
          file.put(
            `${group}/${path}`,
            arrayShape(grid),
            units,
            arrays.contents((patch) => [of(flow.portsOn(patch))]),
          );
      };
      put(`/blocks/${id}`, flowQuantities(job));
      put(`/restart/${id}`, restartQuantities(job));
      put(`/restart/${id}/lagged`, laggedQuantities(job));
      for (const { path, units, on } of rememberedQuantities(flow))
        file.put(
          `/restart/${id}/${path}`,
          arrayShape(grid),
          units,
          arrays.contents((patch) => [on(patch)]),
        );
    }
    putSurfaces(file, run);
  });
}
