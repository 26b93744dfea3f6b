/** What the gas does to the boundaries: pressure, and in viscous flow stress and heat. */
import type { StoredFormat } from "../../gas/input/stored-format.js";
import { BOUNDARY_RULES } from "../boundaries/rules.js";
import type { BoundaryRule } from "../boundaries/boundary-rule.js";
import { axisOf, indicesIn, layerAt, ORIGIN, withEntry, type Face } from "../grids/indices.js";
import type { Block } from "../job/block.js";
import { loadGroups } from "../job/cautions.js";
import type { Stepper } from "../solver/stepper.js";
import type { Clock } from "../solver/time-loop.js";
import { writeHdf5, type Hdf5Writer } from "./hdf5.js";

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

/** Writes `/surfaces/<block>/<face>` for the faces that are `wanted`. The arrays are one cell thick. */
export function putSurfaces(file: Hdf5Writer, stepper: Stepper, wanted: (note: FaceNote) => boolean): void {
  const { flow, supplies } = stepper;
  stepper.survey();
  for (const block of flow.mesh.job.blocks) {
    const notes = faceNotes(block);
    for (const face of block.faces.filter((one) => notes[one] && wanted(notes[one]))) {
      const shape = withEntry(block.grid.cells, axisOf(face), 1).toReversed();
      const put = (name: string, units: string, values: number[]): void =>
        file.put(`/surfaces/${block.id}/${face}/${name}`, Float64Array.from(values), shape, units);
      const states = indicesIn(layerAt({ from: ORIGIN, size: block.grid.cells }, face)).map(
        (cell) => flow.cellAt({ block: block.id, cell }).state,
      );
      const loads = supplies.loadsOn(block.id, face);
      put(
        "p",
        "Pa",
        states.map(({ p }) => p),
      );
      put(
        "T",
        "K",
        states.map(({ T }, n) => loads[n]?.T ?? T),
      );
      if (loads.length === 0) continue;
      ["x", "y", "z"].forEach((axis, d) =>
        put(
          `tau_${axis}`,
          "Pa",
          loads.map(({ stress }) => stress[d] ?? 0),
        ),
      );
      put(
        "q",
        "W/m^2",
        loads.map(({ heat }) => heat),
      );
      put(
        "q_conduction",
        "W/m^2",
        loads.map(({ conduction }) => conduction),
      );
    }
  }
}

export function writeLoads(path: string, stepper: Stepper, { time, step }: Clock): void {
  const groups = loadGroups(stepper.flow.mesh.job);
  writeHdf5(path, LOADS_FORMAT, (file) => {
    file.describe("", { time, step: BigInt(step) });
    putSurfaces(file, stepper, ({ group }) => groups.includes(group ?? ""));
  });
}
