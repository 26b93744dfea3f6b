/** Loads on boundaries, from a snapshot or a file of loads. */
import { InputError } from "../../core/input/input-error.js";
import { quoted } from "../../core/input/spelling.js";
import { boundaryFacesOf, type BoundaryFace } from "../boundaries/boundary-faces.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { sidesOf, type Side } from "../mesh/grids/grid.js";
import type { Hdf5Reader } from "../output/hdf5-reader.js";
import { surfaceGroup } from "../output/side-notes.js";
import type { Results, Solution } from "./solution.js";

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

/** The sides in some groups. With no groups, they are all the walls. */
export function sidesOfGroups({ blocks }: Results, groups: readonly string[]): { block: number; side: Side }[] {
  const all = blocks.flatMap(({ id, grid, notes }) =>
    sidesOf(grid).map((side) => ({
      block: id,
      side,
      wall: notes[side]?.wall,
      group: notes[side] && surfaceGroup(notes[side]),
    })),
  );
  const known = new Set(all.flatMap(({ group }) => group ?? []));
  const absent = groups.find((group) => !known.has(group));
  if (absent !== undefined) {
    const advice = known.size > 0 ? `The groups are ${quoted(known)}.` : "Give the condition group='name' in the deck.";
    throw new InputError(`no boundary is in the group '${absent}'. ${advice}`);
  }
  return all.filter(({ wall, group }) => (groups.length === 0 ? wall : groups.includes(group ?? "")));
}

/** Those of a side's arrays that the file has. */
export const surfaceArrays = (
  file: Hdf5Reader,
  block: number,
  side: Side,
  names: readonly string[],
): (Float64Array | undefined)[] =>
  names
    .map((name) => `/surfaces/${block}/${side}/${name}`)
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
  let [force, heat] = [new Vector3(), 0];
  for (const { outward, area, p, tau, q } of loads) {
    force = force.plus(outward.times(p).plus(tau).times(area));
    heat += q * area;
  }
  return axisymmetric ? { force: new Vector3(2 * Math.PI * force.x), heat: 2 * Math.PI * heat } : { force, heat };
}
