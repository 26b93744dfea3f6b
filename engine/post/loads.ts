/** Loads on boundaries, from a snapshot or a file of loads. */
import { InputError } from "../../core/input/input-error.js";
import { quoted } from "../../core/input/spelling.js";
import { boundaryFacesOf, type BoundaryFace } from "../boundaries/boundary-faces.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { sidesOf, type Side } from "../mesh/grids/grid.js";
import { addFace, noLoads, wholeLoad } from "../output/forces.js";
import type { Hdf5Reader } from "../output/hdf5-reader.js";
import { surfaceGroup, wallOf, type SideNote } from "../output/side-notes.js";
import { surfacePath } from "../output/surface-faces.js";
import { storedLayout } from "../output/surfaces.js";
import type { Results, Solution, StoredBlock } from "./solution.js";

export interface FaceLoad extends BoundaryFace {
  readonly block: number;
  readonly side: Side;
  readonly p: number;
  readonly T: number;
  /** The viscous stress on the boundary, and the heat into it. */
  readonly tau: Vector3;
  readonly q: number;
  readonly conduction: number;
}

type Blocks = Pick<Results, "blocks">;

const allSides = ({ blocks }: Blocks): { block: number; side: Side; wall?: boolean; group?: string }[] =>
  blocks.flatMap(({ id, grid, notes }) =>
    sidesOf(grid).map((side) => {
      const note = notes[side];
      return { block: id, side, wall: note?.wall, group: note && surfaceGroup(note) };
    }),
  );

export const groupsIn = (results: Blocks): string[] => [
  ...new Set(allSides(results).flatMap(({ group }) => group ?? [])),
];

/** The sides in some groups. With no groups, they are all the walls. */
export function sidesOfGroups(results: Blocks, groups: readonly string[]): { block: number; side: Side }[] {
  const known = new Set(groupsIn(results));
  const absent = groups.find((group) => !known.has(group));
  if (absent !== undefined) {
    const advice = known.size > 0 ? `The groups are ${quoted(known)}.` : "Give the condition group='name' in the deck.";
    throw new InputError(`no boundary is in the group '${absent}'. ${advice}`);
  }
  return allSides(results).filter(({ wall, group }) => (groups.length === 0 ? wall : groups.includes(group ?? "")));
}

/** The blocks, with the conditions and groups that a snapshot has. A resume may have changed them since the grid was stored. */
export function blocksAsIn(file: Hdf5Reader, { blocks }: Results): StoredBlock[] {
  return blocks.map((block) => {
    const notes = { ...block.notes };
    for (const side of sidesOf(block.grid).filter((one) => notes[one]?.kind !== "join")) {
      const path = surfacePath({ block: block.id, side });
      const { kind, group } = (file.has(path) ? file.attributes(path) : {}) as Partial<SideNote>;
      if (kind) notes[side] = { kind, group, wall: wallOf({ kind }) !== undefined };
      else if (storedLayout(file)) delete notes[side];
    }
    return { ...block, notes };
  });
}

/** Those of a side's arrays that the file has. */
export const surfaceArrays = (
  file: Hdf5Reader,
  block: number,
  side: Side,
  names: readonly string[],
): (Float64Array | undefined)[] =>
  names
    .map((name) => `${surfacePath({ block, side })}/${name}`)
    .map((path) => (file.has(path) ? file.numbers(path) : undefined));

/** @param solution Gives the pressure where the file has no surface, as in inviscid flow. */
export function loadsOn(
  results: Results,
  file: Hdf5Reader,
  block: number,
  side: Side,
  solution?: Solution,
): FaceLoad[] {
  const columns = surfaceArrays(file, block, side, ["p", "T", "tau_x", "tau_y", "tau_z", "q", "q_conduction"]);
  return boundaryFacesOf(results.block(block).grid, side, results.axisymmetric).map((face, n) => {
    const inside = solution?.sample({ block, cell: face.cell }).state;
    const [p = inside?.p ?? NaN, T = inside?.T ?? NaN, x, y, z, q = 0, conduction = 0] = columns.map(
      (values) => values?.[n],
    );
    return { ...face, block, side, p, T, tau: new Vector3(x, y, z), q, conduction };
  });
}

/** The whole force and heat. They are for the full circle in axisymmetric flow, and per metre of depth in planar flow. */
export function totalLoad(loads: readonly FaceLoad[], axisymmetric: boolean): { force: Vector3; heat: number } {
  const [sums, reference] = [noLoads(), { momentCentre: new Vector3() }];
  for (const load of loads) addFace(sums, reference, load, load.p, { stress: load.tau, heat: load.q });
  return wholeLoad(sums, axisymmetric, reference);
}
