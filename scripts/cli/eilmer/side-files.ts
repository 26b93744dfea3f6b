/** The text files beside Eilmer's results that people's scripts read: histories, loads, times and arrays of blocks. */
import { flat } from "../../../engine/mesh/grids/indices.js";
import type { Job } from "../../../engine/job/job.js";
import { fourDigits, type Files } from "../../../engine/post/exports.js";
import { Results, Solution, statesIn } from "../../../engine/post/solution.js";
import { basicVariables } from "../../../engine/post/variables.js";
import { readHdf5 } from "../../../engine/output/hdf5-reader.js";
import { HISTORY_FORMAT } from "../../../engine/output/history.js";
import { FILES } from "../../../engine/output/result-folder.js";
import { FLOW_FORMAT } from "../../../engine/output/snapshot.js";
import { luaAssignments } from "../../lua/serialise.js";
import { writeFiles } from "../post.js";
import { writeLoadsFiles } from "./loads-files.js";
import { eilmerColumns, long, numbered, text } from "./tables.js";

/** Users' functions read this with `dofile`. */
export function writeArrays({ arrays, blocks }: Job, name: string): void {
  const entries = arrays.map(({ label, parts: [nib, njb, nkb], blocks: own }) => {
    const count = (length: number): number[] => Array.from({ length }, (_, n) => n);
    const blockArray = count(nib).map((i) =>
      count(njb).map((j) => count(nkb).map((k) => own[(i * njb + j) * nkb + k].id)),
    );
    return { label, nib, njb, nkb, blockArray, blockCollection: own.map(({ id }) => id) };
  });
  const variables = {
    fluidBlockArrays: { ...entries },
    fluidBlockArraysDict: Object.fromEntries(arrays.map(({ label }, n) => [label, n])),
    fluidBlocksDict: Object.fromEntries(blocks.map(({ label, id }) => [label, id])),
  };
  writeFiles("config", { [`${name}.fluidBlockArrays`]: luaAssignments(variables) });
}

function histories(results: Results, { historyCells }: Job, name: string): Files {
  const variables = eilmerColumns(basicVariables(results));
  const first = new Solution(results, 0);
  return readHdf5(results.folder.pathOf(FILES.history), HISTORY_FORMAT, (file) => {
    const times = [...file.numbers("/time")];
    const files = historyCells.map((address, n): [string, string] => {
      const [sample, stateAt] = [first.sample(address), statesIn(file, `/points/${n}`, results)];
      const rows = times.map((time, row) =>
        [time, ...variables.map(({ of }) => of({ ...sample, state: stateAt(row) }))].map(long).join(" "),
      );
      const cell = flat(address.cell, results.block(address.block).grid.cells);
      return [
        `${name}-blk-${address.block}-cell-${cell}.dat.0`,
        text([`# ${numbered(["t", ...variables.map((one) => one.name)])}`, ...rows]),
      ];
    });
    return Object.fromEntries(files);
  });
}

export function writeSideFiles(folder: string, job: Job, name: string): void {
  const results = new Results(folder);
  const times = results.folder.series("flow").map((_, index) => {
    const { time, dt } = readHdf5(results.snapshotPath(index), FLOW_FORMAT, (file) => file.attributes());
    return `${fourDigits(index)} ${long(Number(time))} ${long(Number(dt))}`;
  });
  writeFiles("config", { [`${name}.times`]: text(["# tindx sim_time dt_global", ...times]) });
  if (job.historyCells.length > 0) writeFiles("hist", histories(results, job, name));
  writeLoadsFiles(results, name);
}
