/** The flow at one time, with all that an exact resume needs. */
import { createHash } from "node:crypto";
import { InputError } from "../../gas/input/input-error.js";
import type { StoredFormat } from "../../gas/input/stored-format.js";
import { countOf } from "../grids/indices.js";
import type { Job } from "../job/job.js";
import type { Flow } from "../solver/flow.js";
import type { Stepper } from "../solver/stepper.js";
import type { Clock } from "../solver/time-loop.js";
import { readHdf5, writeHdf5 } from "./hdf5.js";
import { CHEMISTRY_STEP, flowQuantities, laggedQuantities, restartQuantities, type Named } from "./quantities.js";
import { putSurfaces } from "./surfaces.js";

export const FLOW_FORMAT: StoredFormat = { format: "jackdaw-flow", format_version: 1 };

/** Twelve digits tell a changed input from the same one computed by another release or machine. */
function rounded(_: string, value: unknown): unknown {
  return typeof value === "number" ? Number(value.toPrecision(12)) : value;
}

/** What must not change across a resume, besides the grid. */
function gasIdentity({ gas }: Job): string {
  const species = gas.description.species.map(({ name, M, thermo }) => [
    name,
    M,
    thermo.model === "ideal" ? thermo.gamma : [thermo.breaks, thermo.blends, thermo.segments],
  ]);
  return createHash("sha256").update(JSON.stringify(species, rounded)).digest("hex");
}

export function writeSnapshot(
  path: string,
  stepper: Stepper,
  { time, step, dt, retries, repairs, memory }: Clock,
): void {
  const { flow } = stepper;
  const { job } = flow.mesh;
  writeHdf5(path, FLOW_FORMAT, (file) => {
    file.describe("", {
      time,
      step: BigInt(step),
      dt,
      retries: BigInt(retries),
      repairs: BigInt(repairs),
      memory: JSON.stringify(memory),
      title: job.settings.title,
      gas_hash: gasIdentity(job),
    });
    for (const { id, grid } of job.blocks) {
      const values = new Float64Array(countOf(grid.cells));
      const put = (group: string, quantities: Named[]): void => {
        for (const { path, units, of } of quantities)
          file.put(`${group}/${path}`, flow.gather(id, of, values), grid.cells.toReversed(), units);
      };
      put(`/blocks/${id}`, flowQuantities(job));
      put(`/restart/${id}`, restartQuantities(job));
      put(`/restart/${id}/lagged`, laggedQuantities(job));
    }
    // In inviscid flow, the cells beside a boundary tell all.
    if (job.settings.viscous) putSurfaces(file, stepper, ({ wall, group }) => wall || group !== undefined);
  });
}

export function snapshotTime(path: string): number {
  return readHdf5(path, FLOW_FORMAT, (file) => Number(file.attributes().time));
}

/** Sets `flow` to a snapshot's, and returns its clock. The grid must have been checked. */
export function readSnapshot(path: string, flow: Flow): Clock {
  const { job } = flow.mesh;
  return readHdf5(path, FLOW_FORMAT, (file) => {
    const { time, step, dt, retries, repairs, memory, gas_hash } = file.attributes();
    if (gas_hash !== gasIdentity(job)) {
      throw new InputError(
        "the gas has changed since these results were written. Restore it, or start again with --overwrite.",
      );
    }
    for (const { id } of job.blocks) {
      for (const { path, of } of flowQuantities(job)) flow.scatter(id, of, file.numbers(`/blocks/${id}/${path}`));
      flow.scatter(id, ({ conserved }) => conserved.mass, file.numbers(`/blocks/${id}/rho`));
      for (const quantity of restartQuantities(job)) {
        const name = `/restart/${id}/${quantity.path}`;
        // A frozen flow may be resumed as a reacting one.
        if (quantity !== CHEMISTRY_STEP || file.has(name)) flow.scatter(id, quantity.of, file.numbers(name));
      }
      const lagged = file.has(`/restart/${id}/lagged`) ? `/restart/${id}/lagged` : `/blocks/${id}`;
      for (const { path, of } of laggedQuantities(job)) flow.scatter(id, of, file.numbers(`${lagged}/${path}`));
    }
    return {
      time: Number(time),
      step: Number(step),
      dt: Number(dt),
      retries: Number(retries),
      repairs: Number(repairs),
      memory: JSON.parse(String(memory)) as Clock["memory"],
    };
  });
}
