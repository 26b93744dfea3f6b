/** On a Cartesian grid most components of normals, centre-to-centre vectors and gradient weights are 0 or 1, and can be compiled in. */
import type { Bound } from "../compiler/ports.js";
import type { Values } from "../equations/values.js";
import { mapVectors, type Variable } from "../equations/variables.js";
import type { StructuredBlock } from "../job/block.js";
import type { Job } from "../job/job.js";
import { axisOf } from "../mesh/grids/indices.js";
import { joinAt } from "../mesh/mesh-block.js";
import type { Optional } from "../runtime/port-structures.js";

/** Viscous fluxes and those of high order reach into the blocks beyond joins, so those must be in line with it too. */
export function isCartesian({ blocks, settings }: Job, block: StructuredBlock): boolean {
  const continues = block.sides.map((face) => {
    const join = joinAt(block, face);
    return !join || ((blocks[join.block] as StructuredBlock).grid.rectilinear && axisOf(join.face) === axisOf(face));
  });
  return block.grid.rectilinear && !((settings.viscous || settings.flux_order > 2) && continues.includes(false));
}

/** A vector that is known to lie along an axis. */
export const along = <T>(axis: number, vector: readonly T[]): (T | number)[] =>
  vector.map((one, d) => (d === axis ? one : 0));

/** A vector with its component along `axis` first. Seen so, all the faces of a Cartesian block can share one kernel. */
export const cycled = <T>(vector: readonly T[], axis: number): T[] => [...vector.slice(axis), ...vector.slice(0, axis)];

/** The same for every vector of a state or a flux. */
export const allCycled = (variables: readonly Variable[], ports: Bound<Values>, axis: number): Bound<Values> =>
  mapVectors(variables, ports, (vector: readonly Optional[]) => cycled(vector, axis));
