/** What results say of each side of a block, and the groups that loads are added up in. */
import type { BoundaryRule } from "../boundaries/gas-rule.js";
import { BOUNDARY_RULES, type BoundaryKind, type Condition } from "../boundaries/rules.js";
import type { Wall } from "../equations/equations.js";
import type { Block } from "../job/block.js";
import { groupOf } from "../job/boundary-names.js";
import type { Job } from "../job/job.js";
import type { Side } from "../mesh/grids/grid.js";

export interface SideNote {
  readonly kind: string;
  readonly wall: boolean;
  readonly group?: string;
}

/** What kind of wall a side is, if it is one. */
export const wallOf = ({ kind }: Pick<SideNote, "kind">): Wall | undefined =>
  (BOUNDARY_RULES[kind as BoundaryKind] as BoundaryRule | undefined)?.wall;

export function noteOf(block: Block, side: Side): SideNote {
  const beyond = block.boundaries[side];
  if (beyond.kind === "join" || beyond.interface) return { kind: "join", wall: false };
  return { kind: beyond.kind, wall: wallOf(beyond) !== undefined, group: groupOf(block, side) };
}

export const sideNotes = (block: Block): Partial<Record<Side, SideNote>> =>
  Object.fromEntries(block.sides.map((side) => [side, noteOf(block, side)]));

/** Its group, or the one for walls that have none. Slip walls have their own, since many are only planes of symmetry. */
export function surfaceGroup(note: SideNote): string | undefined {
  const wall = wallOf(note);
  return note.group || !wall ? note.group : wall.slips ? "slip_walls" : "no_slip_walls";
}

/** The groups whose forces are in the history: those with a wall, and those that a condition names. */
export function forceGroups({ blocks }: Job): string[] {
  const groups = blocks.flatMap((block) =>
    block.sides.flatMap((side) => {
      const note = noteOf(block, side);
      return note.wall || (block.boundaries[side] as Condition).group ? (surfaceGroup(note) ?? []) : [];
    }),
  );
  return [...new Set(groups)];
}

/** A group's name as one step of a path in HDF5. */
export const groupKey = (group: string): string => group.replace(/\/|^\.$/g, "_");
