/** A grid that is far too large takes minutes to make, so a deck that is to be run is stopped as soon as it asks for one. */
import { InputError } from "../../core/input/input-error.js";
import type { Job } from "../../engine/job/job.js";
import { structuredBytes } from "../../engine/memory.js";
import { countOf, indexFrom } from "../../engine/mesh/grids/indices.js";
import { NOTHING } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";

const WRAP = `
  local check, new = ..., StructuredGrid.new
  function StructuredGrid.new(class, given, ...)
    if type(given) == 'table' then check(tonumber(given.niv), tonumber(given.njv), tonumber(given.nkv)) end
    return new(class, given, ...)
  end`;

/** What the deck has said so far. Before it has a gas, nothing is known. */
export type JobSoFar = Pick<Job, "settings" | "gas" | "zones" | "hooks"> | undefined;

/** @param bytes The memory that the job may have, on all its machines together. */
export function limitGrids(host: LuaHost, bytes: number, soFar: () => JobSoFar): void {
  const gigabytes = (count: number): string => `${Number((count / 1e9).toPrecision(3))} GB`;
  const check = host.fn("StructuredGrid", (call) => {
    const [job, size] = [soFar(), indexFrom((axis) => Math.max(Number(call.value(axis + 1) ?? 1) - 1, 1))];
    if (!job || !size.every(Number.isSafeInteger)) return NOTHING;
    const settings = { ...job.settings, dimensions: size[2] > 1 ? 3 : 2 };
    const needed = structuredBytes({ ...job, settings }, size);
    if (needed <= bytes) return NOTHING;
    throw new InputError(
      `a flow on this grid's ${countOf(size).toLocaleString("en")} cells needs at least ${gigabytes(needed)} of memory, but only ` +
        `${gigabytes(bytes)} is there to use. Use fewer cells, a larger machine, or more machines through mpirun.`,
    );
  });
  host.evaluate(WRAP, check);
}
