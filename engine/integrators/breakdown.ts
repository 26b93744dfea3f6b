/** What to tell the user of a run that cannot go on. */
import { FAULT_CAUSES } from "../equations/faults.js";
import type { Job } from "../job/job.js";
import { hasElements } from "../job/scheme-settings.js";
import type { CellAddress } from "../mesh/cell-address.js";
import { cellLabel } from "../mesh/grids/grid.js";
import { placeOf } from "../mesh/mesh-block.js";
import { COLLAPSED_STEPS } from "./attempts.js";
import type { Clock } from "./clock.js";
import type { Breakdown } from "./time-loop.js";

/** A cell, as these messages name it. */
export function cellPlace({ blocks }: Job, { block: id, cell }: CellAddress): string {
  const block = blocks[id];
  const place = `${block.elements ? "node" : "cell"} ${cellLabel(block.grid, cell)} at ${placeOf(block, cell).toString()} m`;
  return `block ${id} (${block.label}), ${place}`;
}

/** Its cause, and what to do. */
export function causeOf(job: Job, { fault, dt }: Breakdown, clock: Clock): string {
  const { settings } = job;
  const resolution =
    hasElements(settings) && !settings.shock_capturing
      ? " If the flow has shocks or is under-resolved, set config.shock_capturing = true."
      : "";
  if (!fault)
    return (
      `Its time step has collapsed from ${clock.largestStep.toPrecision(3)} s to ${dt.toPrecision(3)} s, and has stayed small for ${COLLAPSED_STEPS} steps. ` +
      `Look for a cell whose density is falling to nothing, or whose speed or temperature is running away.${resolution} ` +
      "If the flow really needs such steps, set config.dt_collapse_ratio = 0."
    );
  return `In ${cellPlace(job, fault)}, ${FAULT_CAUSES[fault.code]}.${resolution}`;
}
