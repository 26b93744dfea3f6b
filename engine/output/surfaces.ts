/** What the gas does to the boundaries: pressure, and in viscous flow stress and heat. */
import type { StoredFormat } from "../../core/input/stored-format.js";
import type { GasModel } from "../../gas/gas-model.js";
import { transport } from "../../gas/transport/mixing.js";
import { atPT, type BoundaryRule } from "../boundaries/gas-rule.js";
import { BOUNDARY_RULES } from "../boundaries/rules.js";
import type { Loads } from "../equations/navier-stokes/diffusion.js";
import type { State } from "../equations/navier-stokes/state.js";
import type { Clock } from "../integrators/clock.js";
import type { Block } from "../job/block.js";
import { groupOf } from "../job/boundary-names.js";
import { loadGroups } from "../job/cautions.js";
import { arrayShape, cellsAlong, type Side } from "../mesh/grids/grid.js";
import { writeHdf5, type Hdf5Writer } from "./hdf5-writer.js";
import type { Recorded } from "./recorded.js";

export const LOADS_FORMAT: StoredFormat = { format: "jackdaw-loads", format_version: 1 };

/** What results say of each side of a block. */
export interface SideNote {
  readonly kind: string;
  readonly wall: boolean;
  readonly group?: string;
}

function noteOf(block: Block, side: Side): SideNote {
  const beyond = block.boundaries[side];
  if (beyond.kind === "join" || beyond.interface) return { kind: "join", wall: false };
  const rule: BoundaryRule = BOUNDARY_RULES[beyond.kind];
  return { kind: beyond.kind, wall: rule.wall !== undefined, group: groupOf(block, side) };
}

export const sideNotes = (block: Block): Partial<Record<Side, SideNote>> =>
  Object.fromEntries(block.sides.map((side) => [side, noteOf(block, side)]));

interface AtFace {
  readonly state: State;
  readonly loads?: Loads;
}

/** Units, and the value at a face. */
type Columns = Record<string, readonly [string, (face: AtFace) => number | undefined]>;

const byAxis = (name: string, units: string, of: (face: AtFace) => readonly number[] | undefined): Columns =>
  Object.fromEntries(["x", "y", "z"].map((axis, d) => [`${name}_${axis}`, [units, (face: AtFace) => of(face)?.[d]]]));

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

function putSurface(file: Hdf5Writer, { flow }: Recorded, { id, grid }: Block, side: Side, more: Columns): void {
  const loads = flow.semi.boundaryData.loadsOn(id, side) as Loads[];
  const faces = cellsAlong(grid, side).flatMap((cell, place) =>
    flow.semi.subdomain.patchAt({ block: id, cell })
      ? { place, state: flow.stateAt({ block: id, cell }, "state") as State, loads: loads[place] }
      : [],
  );
  for (const [name, [units, of]] of Object.entries({
    ...(flow.semi.job.settings.viscous ? VISCOUS : INVISCID),
    ...more,
  })) {
    file.put(`/surfaces/${id}/${side}/${name}`, arrayShape(grid, side), units, (write) =>
      faces.forEach((face) => write(face.place, [of(face) ?? 0])),
    );
  }
}

/** Writes `/surfaces/<block>/<side>` for the sides that are `wanted`. A structured block's arrays are one cell thick. */
export function putSurfaces(
  file: Hdf5Writer,
  run: Recorded,
  wanted: (note: SideNote) => boolean,
  more: Columns = {},
): void {
  run.probes.findLoads();
  for (const block of run.flow.semi.job.blocks)
    for (const side of block.sides.filter((one) => wanted(noteOf(block, one))))
      putSurface(file, run, block, side, more);
}

export function writeLoads(path: string, run: Recorded, { time, step }: Clock): void {
  const groups = loadGroups(run.flow.semi.job);
  writeHdf5(path, LOADS_FORMAT, run.flow.semi.ranks, (file) => {
    file.describe("", { time, step: BigInt(step) });
    putSurfaces(file, run, ({ group }) => groups.includes(group ?? ""), gasColumns(run.flow.semi.job.gas));
  });
}
