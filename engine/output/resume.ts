/** Takes a run up again from its stored results, on any number of ranks. */
import { InputError } from "../../core/input/input-error.js";
import type { Clock } from "../integrators/clock.js";
import type { Flow, Quantity } from "../integrators/flow.js";
import type { Block } from "../job/block.js";
import type { Job } from "../job/job.js";
import type { Optional } from "../runtime/port-structures.js";
import { checkSameGridAndGas } from "./changes.js";
import { storedArrays } from "./field-contents.js";
import { GRID_FORMAT } from "./grid-file.js";
import { readHdf5, readUnlessDamaged, type Hdf5Reader } from "./hdf5-reader.js";
import { History, HISTORY_FORMAT } from "./history.js";
import {
  CHEMISTRY_STEP,
  flowQuantities,
  laggedQuantities,
  rememberedQuantities,
  restartQuantities,
} from "./quantities.js";
import { FILES, JOURNAL, RESIDUAL_JOURNAL, setAsideName, type ResultFolder } from "./result-folder.js";
import { FLOW_FORMAT, readHeading, type Occasion } from "./snapshot.js";
import { LOADS_FORMAT } from "./surfaces.js";
import type { Frame } from "./xdmf.js";

/** A run as it stood at a snapshot. */
export interface Past {
  readonly clock: Clock;
  readonly occasion: Occasion;
  readonly history: History;
  /** The last is that snapshot's. */
  readonly frames: readonly Frame[];
  /** The files that came after it, in the order in which to delete them. */
  readonly later: readonly string[];
  /** The files that could not be used, and that the run will write again. */
  readonly damaged: readonly string[];
  readonly warnings: readonly string[];
}

function readBlock(file: Hdf5Reader, flow: Flow, block: Block): void {
  const { job } = flow.semi;
  const arrays = storedArrays(flow.semi, block);
  const take = (path: string, quantity: Quantity): void =>
    arrays.read(file, path, (patch) => quantity(flow.portsOn(patch)));
  const [shown, restart] = [`/blocks/${block.id}`, `/restart/${block.id}`];
  for (const { path, of } of flowQuantities(job)) take(`${shown}/${path}`, of);
  take(`${shown}/rho`, ({ conserved }) => conserved.mass as Optional);
  for (const quantity of restartQuantities(job)) {
    const path = `${restart}/${quantity.path}`;
    // A frozen flow may be resumed as a reacting one.
    if (quantity !== CHEMISTRY_STEP || file.has(path)) take(path, quantity.of);
  }
  for (const { path, of } of laggedQuantities(job))
    take(`${file.has(`${restart}/lagged`) ? `${restart}/lagged` : shown}/${path}`, of);
  for (const { path, on } of rememberedQuantities(flow))
    if (file.has(`${restart}/${path}`)) arrays.read(file, `${restart}/${path}`, on);
}

/** Sets the flow to a snapshot, unless any rank finds it damaged. */
function readSnapshot(path: string, flow: Flow): Pick<Past, "clock" | "occasion"> | undefined {
  const { ranks, job, subdomain } = flow.semi;
  const heading = readUnlessDamaged(path, FLOW_FORMAT, (file) => {
    file.verify(ranks);
    for (const block of job.blocks.filter(({ id }) => subdomain.piecesOf(id).length > 0)) readBlock(file, flow, block);
    return readHeading(file);
  });
  return ranks.largest(Number(!heading)) > 0 ? undefined : heading;
}

function readHistory(folder: ResultFolder, job: Job, step: number): History | undefined {
  return readUnlessDamaged(folder.pathOf(FILES.history), HISTORY_FORMAT, (file) => {
    file.verify();
    const history = new History(job);
    history.resume(file, folder.pathOf(JOURNAL), step);
    history.residuals.resume(file, folder.pathOf(RESIDUAL_JOURNAL), step);
    return history;
  });
}

function loadsAfter(folder: ResultFolder, step: number): string[] {
  const all = folder.series("loads");
  const isKept = (file: string): boolean | undefined =>
    readUnlessDamaged(folder.pathOf(file), LOADS_FORMAT, (loads) => Number(loads.attributes().step) <= step);
  return all.slice(all.findLastIndex(isKept) + 1);
}

/** Those of the snapshots that can be read. */
function framesOf(folder: ResultFolder, files: readonly string[]): Frame[] {
  return files.flatMap(
    (file) =>
      readUnlessDamaged(folder.pathOf(file), FLOW_FORMAT, (one) => ({ file, time: readHeading(one).clock.time })) ?? [],
  );
}

/** Sets the flow to the last whole snapshot, of all or of those up to `index`. Nothing stored is changed. */
export function pastOf(folder: ResultFolder, flow: Flow, index?: number): Past {
  const { job, ranks } = flow.semi;
  const all = folder.series("flow");
  if (index !== undefined && index >= all.length)
    throw new InputError(`there is no snapshot ${index} in ${folder.path}: the last is ${all.length - 1}.`);
  ranks.once(() => readHdf5(folder.pathOf(FILES.grid), GRID_FORMAT, (file) => checkSameGridAndGas(file, job)));
  const wanted = index ?? all.length - 1;
  for (let last = wanted; last >= 0; last--) {
    const heading = readSnapshot(folder.pathOf(all[last]), flow);
    if (!heading) continue;
    const { step } = heading.clock;
    const history = readHistory(folder, job, step);
    const [frames, loads] = ranks.once(
      () => [framesOf(folder, all.slice(0, last + 1)), loadsAfter(folder, step)] as const,
    );
    const passed = all.slice(last + 1, wanted + 1);
    const unlisted = all.slice(0, last).filter((name) => !frames.some(({ file }) => file === name));
    // Each snapshot that was due has a row.
    const hasGap = history && heading.occasion === "schedule" && history.lastStep !== step;
    const warnings = [
      ...(folder.hasLostRecord
        ? [
            `${folder.pathOf(FILES.record)} is damaged or missing, and is written again. Changes to the job since the last leg cannot be told.`,
          ]
        : []),
      ...(hasGap
        ? [`${folder.pathOf(JOURNAL)} is damaged or missing, so the history has a gap before step ${step}.`]
        : []),
      ...passed.map(
        (name) =>
          `${folder.pathOf(name)} is damaged, so the run goes on from ${all[last]}. The damaged file is kept as ${setAsideName(name)}.`,
      ),
      ...unlisted.map((name) => `${folder.pathOf(name)} is damaged, and is left out of ${FILES.series}.`),
      ...(history
        ? []
        : [`${folder.pathOf(FILES.history)} is damaged or missing, so the history starts again after step ${step}.`]),
    ];
    return {
      ...{ ...heading, history: history ?? new History(job), frames, warnings },
      // However few of these go before a kill, each snapshot that is left has all that came before it.
      later: [...all.slice(wanted + 1).reverse(), ...loads],
      damaged: [...passed, ...(history ? [] : [FILES.history]), ...(folder.hasLostRecord ? [FILES.record] : [])],
    };
  }
  throw new InputError(
    `${folder.pathOf(all[wanted])} is damaged, and there is no whole snapshot before it. Start again with --overwrite.`,
  );
}
