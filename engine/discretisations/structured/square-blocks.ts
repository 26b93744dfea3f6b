/** On a rectilinear grid most components of normals, spans and gradient weights are 0 or 1, and can be compiled in. */
import type { Bound } from "../../compiler/ports.js";
import type { Conserved, State } from "../../equations/navier-stokes/state.js";
import { axisOf } from "../../mesh/grids/indices.js";
import type { StructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import type { StructuredFields } from "./patch.js";

/** Viscous spans and fluxes of high order reach into the blocks beyond joins, so those must be square to it too. */
export function isSquare({ blocks, settings }: Job, block: StructuredBlock): boolean {
  const continues = block.sides.map((face) => {
    const beyond = block.boundaries[face];
    return (
      beyond.kind !== "join" ||
      ((blocks[beyond.block] as StructuredBlock).grid.rectilinear && axisOf(beyond.face) === axisOf(face))
    );
  });
  return block.grid.rectilinear && !((settings.viscous || settings.flux_order > 2) && continues.includes(false));
}

/** A vector that is known to lie along an axis. */
export const along = <T>(axis: number, vector: readonly T[]): (T | number)[] =>
  vector.map((one, d) => (d === axis ? one : 0));

/** The fields of a square block, with numbers in place of the ports that are known. */
export function squared(fields: StructuredFields): StructuredFields {
  const { faces, weights } = fields;
  return {
    ...fields,
    faces: faces.map((face, axis) => ({
      ...face,
      normal: along(
        axis,
        faces.map(() => 1),
      ),
      span: along(axis, face.span),
    })),
    weights: weights.map(({ low, high }, axis) => ({ low: along(axis, low), high: along(axis, high) })),
  };
}

/** A vector with its component along `axis` first. Seen so, all the faces of a square block can share one kernel. */
export const turned = <T>(vector: readonly T[], axis: number): T[] => [...vector.slice(axis), ...vector.slice(0, axis)];

export const turnedState = (state: Bound<State>, axis: number): Bound<State> => ({
  ...state,
  vel: turned(state.vel, axis),
});

export const turnedFlux = (flux: Bound<Conserved>, axis: number): Bound<Conserved> => ({
  ...flux,
  momentum: turned(flux.momentum, axis),
});
