/** How a job differs from the one whose results it would go on from. */
import { InputError } from "../../core/input/input-error.js";
import type { GasDescription } from "../../gas/species/species.js";
import type { Job } from "../job/job.js";
import { hasElements } from "../job/scheme-settings.js";
import { isStored, storedScalars } from "./grid-file.js";
import type { Hdf5Reader } from "./hdf5-reader.js";
import { tableIn, type RunRecord } from "./run-record.js";
import { gasIdentity, rounded } from "./snapshot.js";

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

/** Refuses a job whose grid, gas or scalars are not those in the grid's file. */
export function checkSameGridAndGas(file: Hdf5Reader, { blocks, settings, gas, scalarNames }: Job): void {
  const stored = file.attributes();
  if (Boolean(stored.axisymmetric) !== settings.axisymmetric) refuse("config.axisymmetric has changed");
  if ("dg_nodes" in stored !== hasElements(settings)) refuse("config.discretization has changed");
  for (const key of ["polynomial_degree", "dg_nodes"] as const)
    if (key in stored && stored[key] !== settings[key]) refuse(`config.${key} has changed`);
  if (file.has(`/blocks/${blocks.length}`) || !file.has(`/blocks/${blocks.length - 1}`))
    refuse("the grid's number of blocks has changed");
  for (const block of blocks) if (!isStored(file, block)) refuse(`the grid of block ${block.id} has changed`);
  const [before, after] = [storedScalars(file), scalarNames].map((names) => names.join(", ") || "none");
  if (before !== after) refuse(`the scalars have changed from ${before} to ${after}`);
  checkSameGas(JSON.parse(String(stored.gas)) as GasDescription, gas.description);
}

/** Those that say only how long a run goes on, or what it writes. */
const HOUSEKEEPING = [
  "title",
  "max_time",
  "max_step",
  "dt_plot",
  "dt_history",
  "entropy_budget",
  "write_loads",
  "dt_loads",
  "stop_on_relative_residual",
  "stop_on_absolute_residual",
  "stop_on_mass_balance",
  "steps_between_snapshots",
  "total_snapshots",
  "steps_between_loads",
  "boundary_groups_for_loads",
];

const shown = (value: unknown): string => (value === undefined ? "nothing" : JSON.stringify(value, rounded));

/** Phrases for the entries that differ. */
const differences = (before: RunRecord, after: RunRecord, keys: readonly string[]): string[] =>
  keys.flatMap((key) =>
    shown(before[key]) === shown(after[key]) ? [] : `${key} from ${shown(before[key])} to ${shown(after[key])}`,
  );

/** One warning for all the places that have changed alike. */
function changedConditions(earlier: RunRecord, now: RunRecord): string[] {
  const [before, after] = [earlier, now].map((record) => tableIn(record, "conditions"));
  const places = new Map<string, string[]>();
  for (const place of Object.keys({ ...before, ...after })) {
    const [was, is] = [tableIn(before, place), tableIn(after, place)];
    const change = differences(was, is, was.name === is.name ? Object.keys({ ...was, ...is }) : ["name"]).join(", ");
    if (change) places.set(change, [...(places.get(change) ?? []), place]);
  }
  return [...places].map(
    ([change, [first, ...rest]]) =>
      `the condition of ${first}${rest.length > 0 ? `, and ${rest.length} more,` : ""} has changed: ${change.replace(/^name /, "")}. The run goes on with the new one.`,
  );
}

/** A setting that an earlier release did not have is no change. */
function changedSettings(earlier: RunRecord, now: RunRecord, except: readonly string[]): string[] {
  return Object.entries({ settings: "config.", chemistry: "the chemistry's " }).flatMap(([group, prefix]) => {
    const [before, after] = [tableIn(earlier, group), tableIn(now, group)];
    const keys = Object.keys(after).filter(
      (key) => key in before && !HOUSEKEEPING.includes(key) && !except.includes(key),
    );
    return differences(before, after, keys).map((change) => `the run goes on with a change of ${prefix}${change}.`);
  });
}

/** Warnings of changes that are allowed, but easily made by accident, from two versions of `run.json`. */
export function doubtfulChanges(earlier: RunRecord, now: RunRecord): string[] {
  const [inputs, overrides] = [tableIn(earlier, "inputs"), tableIn(now, "overrides")];
  // The first input is the deck, where a run is extended. Its conditions are compared one by one, if they were recorded.
  const edited = Object.entries(tableIn(now, "inputs"))
    .slice(earlier.conditions ? 1 : 0)
    .filter(([file, hash]) => (inputs[file] ?? hash) !== hash);
  const dropped = Object.entries(tableIn(earlier, "overrides")).filter(([name]) => !Object.hasOwn(overrides, name));
  return [
    ...(earlier.conditions ? changedConditions(earlier, now) : []),
    ...changedSettings(
      earlier,
      now,
      dropped.map(([name]) => name.replace(/^config\./, "")),
    ),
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
