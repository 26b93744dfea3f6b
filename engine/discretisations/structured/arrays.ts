/** The arrays of a structured patch. A face has the place of the cell on its high side. */
import type { Port } from "../../compiler/ports.js";
import type { Job } from "../../job/job.js";
import { several, type Optional } from "../../runtime/port-structures.js";
import { cellArraysOf, type CellArrays } from "../fields.js";
import { faceArraysOf, findsShocks, reconstructionSwitch, type FaceArrays } from "../finite-volume/face-metrics.js";

export interface StructuredArrays extends CellArrays {
  /** x, y and z of each cell's first corner. */
  readonly vertex: readonly Port[];
  /** By axis. */
  readonly faces: readonly (FaceArrays & { inverseGap: Port; reaches: readonly Port[]; reconstructs: Optional })[];
  /** It has a slot for each axis. */
  readonly halfWidth: Port;
  /** In viscous 2D flow, a cell's area over its longest side. That is less than its widths if it is skewed. */
  readonly leastHeight?: Port;
  /**
   * In viscous flow, a vector with a slot for each face: its weight in the cell's gradients. Until the metrics have found
   * those, it is the centre-to-face vector.
   */
  readonly byFace: readonly Port[];
}

export function structuredArrays(job: Job, allocate: (slots?: number) => Port): StructuredArrays {
  const { dimensions, viscous } = job.settings;
  const one = (): Port => allocate();
  return {
    ...cellArraysOf(job, one, findsShocks(job)),
    vertex: several(3, one),
    faces: several(dimensions, () => ({
      ...faceArraysOf(job, one),
      inverseGap: one(),
      reaches: several(2, one),
      reconstructs: reconstructionSwitch(job, one),
    })),
    halfWidth: allocate(dimensions),
    leastHeight: viscous && dimensions === 2 ? one() : undefined,
    byFace: several(viscous ? dimensions : 0, () => allocate(2 * dimensions)),
  };
}
