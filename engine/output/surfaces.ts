/** What the gas does to the boundaries: pressure, and in viscous flow stress and heat. */
import type { GasModel } from "../../gas/gas-model.js";
import type { StoredFormat } from "../../core/input/stored-format.js";
import { transport } from "../../gas/transport/mixing.js";
import { atPT } from "../boundaries/boundary-rule.js";
import { BOUNDARY_RULES } from "../boundaries/rules.js";
import type { BoundaryRule } from "../boundaries/boundary-rule.js";
import type { State } from "../equations/navier-stokes/state.js";
import { arrayShape, cellsAlong, type Side } from "../mesh/grids/grid.js";
import type { Block } from "../job/block.js";
import { groupOf } from "../job/boundary-names.js";
import { loadGroups } from "../job/cautions.js";
import type { Loads } from "../kernels/viscous-kernels.js";
import type { Stepper } from "../solver/stepper.js";
import type { Clock } from "../solver/time-loop.js";
import { writeHdf5, type Hdf5Writer } from "./hdf5-writer.js";

export const LOADS_FORMAT: StoredFormat = { format: "jackdaw-loads", format_version: 1 };

/** What results say of each side of a block. */
export interface SideNote {
  readonly kind: string;
  readonly wall: boolean;
  readonly group?: string;
}

function noteOf(block: Block, side: Side): SideNote {
  const beyond = block.boundaries[side];
  if (beyond.kind === "join" || beyond.seam) return { kind: "join", wall: false };
  const rule: BoundaryRule = BOUNDARY_RULES[beyond.kind];
  return { kind: beyond.kind, wall: rule.wall !== undefined, group: groupOf(block, side) };
}

export const sideNotes = (block: Block): Partial<Record<Side, SideNote>> =>
  Object.fromEntries(block.sides.map((side) => [side, noteOf(block, side)]));

interface AtFacet {
  readonly state: State;
  readonly loads?: Loads;
}

/** Units, and the value at a facet. */
type Columns = Record<string, readonly [string, (facet: AtFacet) => number | undefined]>;

const byAxis = (name: string, units: string, of: (facet: AtFacet) => readonly number[] | undefined): Columns =>
  Object.fromEntries(
    ["x", "y", "z"].map((axis, d) => [`${name}_${axis}`, [units, (facet: AtFacet) => of(facet)?.[d]]]),
  );

const INVISCID: Columns = {
  p: ["Pa", ({ state }) => state.p],
  T: ["K", ({ state, loads }) => loads?.T ?? state.T],
};

const VISCOUS: Columns = {
  ...INVISCID,
  ...byAxis("tau", "Pa", ({ loads }) => loads?.stress),
  q: ["W/m^2", ({ loads }) => loads?.heat],
  q_conduction: ["W/m^2", ({ loads }) => loads?.conduction],
};

/** The gas at the surface, for Eilmer's text files. In inviscid flow it is that of the cell. */
function gasColumns({ description, mixture }: GasModel): Columns {
  return {
    rho: ["kg/m^3", ({ state, loads }) => (loads ?? state).rho],
    ...byAxis("vel", "m/s", ({ state, loads }) => (loads ?? state).vel),
    mu: [
      "Pa s",
      ({ state, loads }) =>
        transport(description, mixture, loads ? atPT(mixture, state, state.p, loads.T) : state, state.massf).mu,
    ],
    a: ["m/s", ({ state }) => state.a],
  };
}

function putSurface(
  file: Hdf5Writer,
  { flow, supplies }: Stepper,
  { id, grid }: Block,
  side: Side,
  more: Columns,
): void {
  const loads = supplies.loadsOn(id, side);
  const facets = cellsAlong(grid, side).flatMap((cell, place) =>
    flow.mesh.patchAt({ block: id, cell })
      ? { place, state: flow.stateAt({ block: id, cell }, "state"), loads: loads[place] }
      : [],
  );
  for (const [name, [units, of]] of Object.entries({
    ...(flow.mesh.job.settings.viscous ? VISCOUS : INVISCID),
    ...more,
  })) {
    file.put(`/surfaces/${id}/${side}/${name}`, arrayShape(grid, side), units, (write) =>
      facets.forEach((facet) => write(facet.place, [of(facet) ?? 0])),
    );
  }
}

/** Writes `/surfaces/<block>/<side>` for the sides that are `wanted`. A structured block's arrays are one cell thick. */
export function putSurfaces(
  file: Hdf5Writer,
  stepper: Stepper,
  wanted: (note: SideNote) => boolean,
  more: Columns = {},
): void {
  stepper.survey();
  for (const block of stepper.flow.mesh.job.blocks)
    for (const side of block.sides.filter((one) => wanted(noteOf(block, one))))
      putSurface(file, stepper, block, side, more);
}

export function writeLoads(path: string, stepper: Stepper, { time, step }: Clock): void {
  const groups = loadGroups(stepper.flow.mesh.job);
  writeHdf5(path, LOADS_FORMAT, stepper.flow.mesh.ranks, (file) => {
    file.describe("", { time, step: BigInt(step) });
    putSurfaces(file, stepper, ({ group }) => groups.includes(group ?? ""), gasColumns(stepper.flow.mesh.job.gas));
  });
}
