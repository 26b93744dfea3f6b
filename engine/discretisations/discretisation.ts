/** What each way of discretising space supplies. None of it knows which equations it solves, or how time is stepped. */
import type { Job } from "../job/job.js";
import { zoneAt } from "../job/zones.js";
import { keyOf, type CellAddress } from "../mesh/cell-address.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import type { Box } from "../mesh/grids/indices.js";
import type { Arena } from "../runtime/arena.js";
import type { Layout } from "../runtime/partition.js";
import { Patch, type Tile } from "../runtime/patch.js";
import { put } from "../runtime/port-structures.js";
import type { CellArrays } from "./fields.js";
import type { Planning, TileOperator } from "./tile-operator.js";

export abstract class DiscretePatch extends Patch {
  abstract readonly arrays: CellArrays;

  constructor(
    readonly job: Job,
    box: Box,
    arena: Arena,
  ) {
    super(box, arena);
  }

  /** Stores what the kernels of the metrics start from. */
  abstract loadGeometry(): void;

  /** Checks and completes what they have found. */
  finishMetrics?(): void;

  abstract operatorOf(tile: Tile<this>, planning: Planning): TileOperator;

  /** Of the cell at an offset, once the metrics are found. */
  centreAt(offset: number): Vector3 {
    const { numbers } = this.arena;
    const { centre } = this.arrays;
    return new Vector3(numbers[centre[0].at + offset], numbers[centre[1].at + offset], numbers[centre[2].at + offset]);
  }

  /** Notes which zones of chemistry each cell is in. */
  markZones(): void {
    const [{ settings, zones }, { reactionZone, igniter }, { numbers }] = [this.job, this.arrays, this.arena];
    for (const piece of reactionZone === 1 && igniter === 0 ? [] : this.piecesOf()) {
      this.forEachCell(piece, (_, offset) => {
        const centre = this.centreAt(offset);
        put(numbers, reactionZone, offset, zoneAt(zones.reaction, centre, settings.dimensions) ? 1 : 0);
        put(numbers, igniter, offset, zoneAt(zones.ignition, centre, settings.dimensions)?.T ?? 0);
      });
    }
  }
}

/** The discretisation of a block, or of several that are merged. */
export interface Discretisation extends Layout<DiscretePatch> {
  /** Whether a patch has its cells in rows, in the order of results. */
  readonly keepsRows: boolean;
  /** The cells across a cell's faces. The cell itself may stand for what lies beyond a boundary. */
  neighboursOf(address: CellAddress): CellAddress[];
  /** The same by slot, in the order of a cell's fluxes, if it has finite volumes. Where there is none, it is absent or the cell itself. */
  acrossFaces?(address: CellAddress): (CellAddress | undefined)[];
  /** Every cell whose state may enter the residual of this one. If a is in the stencil of b, then b is in that of a. */
  stencilOf(address: CellAddress): CellAddress[];
}

/** A cell, and those that are at most `steps` neighbours away. */
export function withinSteps(
  start: CellAddress,
  steps: number,
  neighboursOf: (address: CellAddress) => CellAddress[],
): CellAddress[] {
  const found = new Map([[keyOf(start), start]]);
  for (let [step, front] = [0, [start]]; step < steps; step++)
    front = front.flatMap(neighboursOf).filter((next) => !found.has(keyOf(next)) && found.set(keyOf(next), next));
  return [...found.values()];
}
