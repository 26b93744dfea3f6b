/** How a job differs from the one whose results it would go on from. */
import { InputError } from "../../gas/input/input-error.js";
import { isTable } from "../../gas/input/readers.js";
import type { GasDescription } from "../../gas/species/species.js";
import type { Job } from "../job/job.js";
import { hasElements } from "../job/scheme-settings.js";
import { isStored } from "./grid-file.js";
import type { Hdf5Reader } from "./hdf5-reader.js";
import { gasIdentity } from "./snapshot.js";

function refuse(change: string): never {
  throw new InputError(`${change} since these results were written. Restore it, or start again with --overwrite.`);
}

function checkSameGas(stored: GasDescription, now: GasDescription): void {
  if (gasIdentity(stored) === gasIdentity(now)) return;
  const [before, after] = [stored, now].map(({ species }) => species.map(({ name }) => name).join(", "));
  if (before !== after) refuse(`the gas has changed from the species ${before} to ${after}`);
  const alone = (species: GasDescription["species"][number]): string => gasIdentity({ ...now, species: [species] });
  const changed = now.species.filter((one, s) => alone(one) !== alone(stored.species[s])).map(({ name }) => name);
  refuse(`the gas has changed in ${changed.length > 0 ? `the data of ${changed.join(", ")}` : "its model or table"}`);
}

/** Refuses a job whose grid or gas is not the one in the grid's file. */
export function checkSameGridAndGas(file: Hdf5Reader, { blocks, settings, gas }: Job): void {
  const stored = file.attributes();
  if (Boolean(stored.axisymmetric) !== settings.axisymmetric) refuse("config.axisymmetric has changed");
  if ("dg_nodes" in stored !== hasElements(settings)) refuse("config.discretization has changed");
  for (const key of ["polynomial_degree", "dg_nodes"] as const)
    if (key in stored && stored[key] !== settings[key]) refuse(`config.${key} has changed`);
  if (file.has(`/blocks/${blocks.length}`) || !file.has(`/blocks/${blocks.length - 1}`))
    refuse("the grid's number of blocks has changed");
  for (const block of blocks) if (!isStored(file, block)) refuse(`the grid of block ${block.id} has changed`);
  checkSameGas(JSON.parse(String(stored.gas)) as GasDescription, gas.description);
}

type RunRecord = Readonly<Record<string, unknown>>;

const tableIn = (record: RunRecord, key: string): RunRecord => (isTable(record[key]) ? record[key] : {});

/** Warnings of changes that are allowed, but easily made by accident, from two versions of `run.json`. */
export function doubtfulChanges(earlier: RunRecord, now: RunRecord): string[] {
  const [inputs, overrides] = [tableIn(earlier, "inputs"), tableIn(now, "overrides")];
  // The first input is the deck, where a run is extended.
  const edited = Object.entries(tableIn(now, "inputs"))
    .slice(1)
    .filter(([file, hash]) => (inputs[file] ?? hash) !== hash);
  const dropped = Object.entries(tableIn(earlier, "overrides")).filter(([name]) => !Object.hasOwn(overrides, name));
  return [
    ...edited.map(([file]) => `${file} has changed since the run began. It is used as it is now.`),
    ...dropped.map(
      ([name, value]) =>
        `the run had --set ${name}=${String(value)}, and goes on with the deck's value. Give that option again to keep it.`,
    ),
    ...(earlier.backend === now.backend
      ? []
      : [
          `the run had ${String(earlier.backend)} kernels and goes on with ${String(now.backend)}, which round differently.`,
        ]),
  ];
}
