/** What `run.json` says of a job's conditions, and of the legs of a run that has been resumed. */
import { isTable } from "../../core/input/readers.js";
import type { Condition } from "../boundaries/rules.js";
import type { Job } from "../job/job.js";
import { sideName, type Join } from "../mesh/mesh-block.js";

export type RunRecord = Readonly<Record<string, unknown>>;

export const tableIn = (record: RunRecord, key: string): RunRecord => (isTable(record[key]) ? record[key] : {});

/** They follow from the rest, or have no effect on the flow. */
const UNRECORDED = ["label", "site", "rho", "u", "a", "mu", "k"];

/** Each number, word and flag within a value, by a path such as `flowState.velx`. */
function entriesOf(value: unknown, path: readonly string[] = []): [string, unknown][] {
  if (["number", "string", "boolean"].includes(typeof value)) return [[path.join("."), value]];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, one]) =>
    UNRECORDED.includes(key) ? [] : entriesOf(one, key === "definition" ? path : [...path, key]),
  );
}

function definitionOf(beyond: Condition | Join): object {
  if (beyond.kind === "join") return { name: `a join to the ${beyond.face} face of block ${beyond.block}` };
  return beyond.definition ?? { name: beyond.kind, flowState: beyond.flowState };
}

/** By its place, what each boundary and zone was given. */
export function conditionsOf({ blocks, zones }: Job): Record<string, RunRecord> {
  const all = [
    ...blocks.flatMap((block) =>
      block.sides.map((side) => [sideName(block, side), definitionOf(block.boundaries[side])] as const),
    ),
    ...[zones.reaction, zones.ignition, zones.firstOrder].flatMap((list) =>
      list.map((zone, n) => [`${zone.site.name} ${n + 1}`, zone] as const),
    ),
  ];
  return Object.fromEntries(all.map(([place, given]) => [place, Object.fromEntries(entriesOf(given))]));
}

/** The legs before this one, oldest first. Each is its record as it last stood, without what the next one has unchanged. */
export function legsBefore(earlier: RunRecord, now: RunRecord): RunRecord[] {
  const isKept = ([key, value]: [string, unknown]): boolean =>
    !["format", "format_version", "files", "legs"].includes(key) &&
    !(typeof value === "object" && JSON.stringify(value) === JSON.stringify(now[key]));
  const before = Array.isArray(earlier.legs) ? earlier.legs.filter(isTable) : [];
  return [...before, Object.fromEntries(Object.entries(earlier).filter(isKept))];
}
