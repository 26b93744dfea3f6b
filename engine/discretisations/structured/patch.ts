/** A box of a structured block, in rows, with two or more layers of ghost cells around it. */
import { sum } from "../../../core/numerics/sums.js";
import { Port, WIDEST_VECTOR, type Bound } from "../../compiler/ports.js";
import type { Vector } from "../../equations/navier-stokes/state.js";
import { heightOf } from "../../mesh/grids/cell-geometry.js";
import { forEachIn, indexFrom, type Box, type Index } from "../../mesh/grids/indices.js";
import type { StructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import { stencilDepth } from "../../job/scheme-settings.js";
import type { Arena } from "../../runtime/arena.js";
import type { Ends } from "../finite-volume/gradients.js";
import { put } from "../../solver/bound-values.js";
import {
  countFields,
  facePorts,
  fieldsOf,
  reconstructionSwitch,
  several,
  type Allocate,
  type FaceFields,
  type Fields,
  type Optional,
} from "../../solver/fields.js";
import { Patch, wholeVectors, type Tile } from "../../solver/patch.js";
import type { Planning } from "../../solver/tile-plan.js";
import { measureAlong } from "./metrics.js";
import { StructuredPlan } from "./tile-plan.js";

export interface StructuredFields extends Fields {
  /** By axis. A face has the place of the cell on its high side. */
  readonly faces: readonly (FaceFields & { inverseGap: Port; reaches: readonly Port[]; reconstructs: Optional })[];
  readonly halfWidths: readonly Port[];
  /** In viscous 2D flow, a cell's area over its longest side. That is less than its widths if it is skewed. */
  readonly leastHeight?: Port;
  /** Those of viscous gradients. */
  readonly weights: Bound<Ends<Vector>[]>;
}

function structuredFields(job: Job, field: Allocate): StructuredFields {
  const { dimensions, viscous } = job.settings;
  const vector = (): Port[] => several(dimensions, field);
  return {
    ...fieldsOf(job, field),
    faces: several(dimensions, () => ({
      ...facePorts(job, field),
      inverseGap: field(),
      reaches: several(2, field),
      reconstructs: reconstructionSwitch(job, field),
    })),
    halfWidths: vector(),
    leastHeight: viscous && dimensions === 2 ? field() : undefined,
    weights: several(viscous ? dimensions : 0, () => ({ low: vector(), high: vector() })),
  };
}

/** The distances in memory between neighbours along each axis, and after them the length of a whole field. */
function stridesOf(size: Index, { settings }: Job): number[] {
  const [{ dimensions }, layers] = [settings, stencilDepth(settings)];
  const pitch = wholeVectors(size[0] + 2 * layers);
  const plane = pitch * (size[1] + 2 * layers);
  return [1, pitch, plane, plane * (dimensions === 2 ? 1 : size[2] + 2 * layers) + 2 * WIDEST_VECTOR];
}

export class StructuredPatch extends Patch {
  readonly strides: readonly number[];
  readonly fields: StructuredFields;
  readonly extent: number;

  constructor(
    job: Job,
    readonly block: StructuredBlock,
    box: Box,
    arena: Arena,
  ) {
    super(job, box, arena);
    this.strides = stridesOf(box.size, job);
    this.fields = structuredFields(job, () => this.newField());
    this.extent = this.offsetOf(indexFrom((axis) => box.from[axis] + box.size[axis] - 1)) + 1;
  }

  /** How many numbers it takes. */
  static sizeOf(job: Job, { size }: Box): number {
    return countFields((field) => structuredFields(job, field)) * stridesOf(size, job)[3];
  }

  newField(): Port {
    const { settings } = this.job;
    // Each row's first cell starts a vector, so its low ghost cells lie at the end of the row before.
    const first = WIDEST_VECTOR + stencilDepth(settings) * sum(this.strides.slice(1, settings.dimensions));
    return new Port("stream", this.arena.allocate(this.strides[3]) + first);
  }

  /** It takes ghost cells too. */
  offsetOf(cell: Index): number {
    const { box, strides } = this;
    return cell[0] - box.from[0] + (cell[1] - box.from[1]) * strides[1] + (cell[2] - box.from[2]) * strides[2];
  }

  forEachCell(visit: (cell: Index, offset: number) => void, box = this.box): void {
    forEachIn(box, (cell) => visit(cell, this.offsetOf(cell)));
  }

  measure(): void {
    this.measureCells();
    for (let axis = 0; axis < this.job.settings.dimensions; axis++) measureAlong(this, axis);
    const { leastHeight } = this.fields;
    if (leastHeight)
      this.forEachCell((cell, at) => put(this.arena.numbers, leastHeight, at, heightOf(this.block.grid, cell)));
  }

  plan(tile: Tile<this>, planning: Planning): StructuredPlan {
    return new StructuredPlan(tile, planning);
  }
}
