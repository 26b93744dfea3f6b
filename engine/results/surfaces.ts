/** What the gas does to the boundaries: pressure, and in viscous flow stress and heat. */
import type { StoredFormat } from "../../gas/input/stored-format.js";
import { BOUNDARY_RULES } from "../boundaries/rules.js";
import type { BoundaryRule } from "../boundaries/boundary-rule.js";
import type { State } from "../fluxes/state.js";
import { axisOf, flat, indicesIn, layerAt, ORIGIN, withEntry, type Face } from "../grids/indices.js";
import type { Block } from "../job/block.js";
import { loadGroups } from "../job/cautions.js";
import type { Loads } from "../kernels/viscous-kernels.js";
import type { Stepper } from "../solver/stepper.js";
import type { Clock } from "../solver/time-loop.js";
import { writeHdf5, type Hdf5Writer } from "./hdf5-writer.js";

export const LOADS_FORMAT: StoredFormat = { format: "jackdaw-loads", format_version: 1 };

/** What results say of each face of a block. */
export interface FaceNote {
  readonly kind: string;
  readonly wall: boolean;
  readonly group?: string;
}

export function faceNotes(block: Block): Partial<Record<Face, FaceNote>> {
  const noteOf = (face: Face): FaceNote => {
    const beyond = block.boundaries[face];
    if (beyond.kind === "join") return { kind: "join", wall: false };
    const rule: BoundaryRule = BOUNDARY_RULES[beyond.kind];
    return { kind: beyond.kind, wall: rule.wall !== undefined, group: beyond.group || undefined };
  };
  return Object.fromEntries(block.faces.map((face) => [face, noteOf(face)]));
}

/** Units, and the value at a facet. */
type Columns = Record<string, readonly [string, (facet: { state: State; loads?: Loads }) => number | undefined]>;

const INVISCID: Columns = {
  p: ["Pa", ({ state }) => state.p],
  T: ["K", ({ state, loads }) => loads?.T ?? state.T],
};

const VISCOUS: Columns = {
  ...INVISCID,
  ...Object.fromEntries(
    ["x", "y", "z"].map((axis, d): [string, Columns[string]] => [
      `tau_${axis}`,
      ["Pa", ({ loads }) => loads?.stress[d]],
    ]),
  ),
  q: ["W/m^2", ({ loads }) => loads?.heat],
  q_conduction: ["W/m^2", ({ loads }) => loads?.conduction],
};

function putSurface(file: Hdf5Writer, { flow, supplies }: Stepper, block: Block, face: Face): void {
  const axis = axisOf(face);
  const size = withEntry(block.grid.cells, axis, 1);
  const layer = layerAt({ from: ORIGIN, size: block.grid.cells }, face).from[axis];
  const loads = supplies.loadsOn(block.id, face);
  const facets = flow.mesh
    .patchesOf(block)
    .map(({ box }) => layerAt(box, face))
    .filter(({ from }) => from[axis] === layer)
    .flatMap(indicesIn)
    .map((cell) => {
      const place = flat(withEntry(cell, axis, 0), size);
      return { place, state: flow.stateAt({ block: block.id, cell }, "state"), loads: loads[place] };
    })
    .sort((a, b) => a.place - b.place);
  for (const [name, [units, of]] of Object.entries(flow.mesh.job.settings.viscous ? VISCOUS : INVISCID)) {
    file.put(`/surfaces/${block.id}/${face}/${name}`, size.toReversed(), units, (write) =>
      facets.forEach((facet) => write(facet.place, [of(facet) ?? 0])),
    );
  }
}

/** Writes `/surfaces/<block>/<face>` for the faces that are `wanted`. The arrays are one cell thick. */
export function putSurfaces(file: Hdf5Writer, stepper: Stepper, wanted: (note: FaceNote) => boolean): void {
  stepper.survey();
  for (const block of stepper.flow.mesh.job.blocks) {
    const notes = faceNotes(block);
    for (const face of block.faces.filter((one) => notes[one] && wanted(notes[one])))
      putSurface(file, stepper, block, face);
  }
}

export function writeLoads(path: string, stepper: Stepper, { time, step }: Clock): void {
  const groups = loadGroups(stepper.flow.mesh.job);
  writeHdf5(path, LOADS_FORMAT, stepper.flow.mesh.ranks, (file) => {
    file.describe("", { time, step: BigInt(step) });
    putSurfaces(file, stepper, ({ group }) => groups.includes(group ?? ""));
  });
}
