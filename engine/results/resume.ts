/** Takes a run up again from its stored results, on any number of ranks. */
import { InputError } from "../../gas/input/input-error.js";
import type { Block } from "../job/block.js";
import type { Job } from "../job/job.js";
import { hasElements } from "../job/scheme-settings.js";
import type { Flow, Quantity } from "../solver/flow.js";
import type { Clock } from "../solver/time-loop.js";
import { cellArrays } from "./field-contents.js";
import { GRID_FORMAT, isStored } from "./grid-file.js";
import { readHdf5, type Hdf5Reader } from "./hdf5-reader.js";
import { History, HISTORY_FORMAT } from "./history.js";
import { CHEMISTRY_STEP, flowQuantities, laggedQuantities, restartQuantities } from "./quantities.js";
import { FILES, type ResultFolder } from "./result-folder.js";
import { FLOW_FORMAT, gasIdentity } from "./snapshot.js";
import { LOADS_FORMAT } from "./surfaces.js";
import type { Frame } from "./xdmf.js";

/** A run as it stood at a snapshot. */
export interface Past {
  readonly clock: Clock;
  readonly history: History;
  readonly frames: readonly Frame[];
  /** The files that came after it. */
  readonly later: readonly string[];
}

function refuse(change: string): never {
  throw new InputError(`${change} since these results were written. Restore it, or start again with --overwrite.`);
}

/** Refuses a job whose grid is not the stored one. */
function checkSameGrid(file: Hdf5Reader, { blocks, settings }: Job): void {
  const stored = file.attributes();
  if (Boolean(stored.axisymmetric) !== settings.axisymmetric) refuse("config.axisymmetric has changed");
  if ("dg_nodes" in stored !== hasElements(settings)) refuse("config.discretization has changed");
  for (const key of ["polynomial_degree", "dg_nodes"] as const)
    if (key in stored && stored[key] !== settings[key]) refuse(`config.${key} has changed`);
  if (file.has(`/blocks/${blocks.length}`) || !file.has(`/blocks/${blocks.length - 1}`))
    refuse("the number of blocks has changed");
  for (const block of blocks) if (!isStored(file, block)) refuse(`the grid of block ${block.id} has changed`);
}

function readBlock(file: Hdf5Reader, flow: Flow, block: Block): void {
  const { job } = flow.mesh;
  const arrays = cellArrays(flow.mesh, block);
  const take = (path: string, quantity: Quantity): void =>
    arrays.read(file, path, (patch) => flow.portOf(patch, quantity));
  const [shown, restart] = [`/blocks/${block.id}`, `/restart/${block.id}`];
  for (const { path, of } of flowQuantities(job)) take(`${shown}/${path}`, of);
  take(`${shown}/rho`, ({ conserved }) => conserved.mass);
  for (const quantity of restartQuantities(job)) {
    const path = `${restart}/${quantity.path}`;
    // A frozen flow may be resumed as a reacting one.
    if (quantity !== CHEMISTRY_STEP || file.has(path)) take(path, quantity.of);
  }
  for (const { path, of } of laggedQuantities(job))
    take(`${file.has(`${restart}/lagged`) ? `${restart}/lagged` : shown}/${path}`, of);
}

function readSnapshot(file: Hdf5Reader, flow: Flow): Clock {
  const { time, step, dt, retries, repairs, memory, gas_hash } = file.attributes();
  if (gas_hash !== gasIdentity(flow.mesh.job)) refuse("the gas has changed");
  for (const block of new Set(flow.mesh.patches.map((patch) => patch.block))) readBlock(file, flow, block);
  return {
    time: Number(time),
    step: Number(step),
    dt: Number(dt),
    retries: Number(retries),
    repairs: Number(repairs),
    memory: JSON.parse(String(memory)) as Clock["memory"],
  };
}

/** Sets the flow to a snapshot, by default the last. Nothing stored is changed. */
export function pastOf(folder: ResultFolder, flow: Flow, index?: number): Past {
  const { job, ranks } = flow.mesh;
  const all = folder.series("flow");
  if (index !== undefined && index >= all.length)
    throw new InputError(`there is no snapshot ${index} in ${folder.path}: the last is ${all.length - 1}.`);
  const kept = all.slice(0, (index ?? Infinity) + 1);
  ranks.once(() => readHdf5(folder.pathOf(FILES.grid), GRID_FORMAT, (file) => checkSameGrid(file, job)));
  const clock = readHdf5(folder.pathOf(kept[kept.length - 1]), FLOW_FORMAT, (file) => readSnapshot(file, flow));
  const history = new History(job);
  readHdf5(folder.pathOf(FILES.history), HISTORY_FORMAT, (file) => history.resume(file, clock.step));
  const frameOf = (file: string): Frame => ({
    file,
    time: readHdf5(folder.pathOf(file), FLOW_FORMAT, (snapshot) => Number(snapshot.attributes().time)),
  });
  const isLater = (file: string): boolean =>
    readHdf5(folder.pathOf(file), LOADS_FORMAT, (loads) => Number(loads.attributes().step) > clock.step);
  return {
    clock,
    history,
    ...ranks.once(() => ({
      frames: kept.map(frameOf),
      later: [...all.slice(kept.length), ...folder.series("loads").filter(isLater)],
    })),
  };
}
