/** What lies around a structured tile, where it reaches a side of its patch: other cells, and boundaries. */
import type { StructuredBlock } from "../../job/block.js";
import { stencilDepth } from "../../job/scheme-settings.js";
import {
  axisOf,
  FACES,
  facesIn,
  isHigh,
  layerAt,
  moved,
  ORIGIN,
  type Box,
  type Face,
} from "../../mesh/grids/indices.js";
import { donorOf } from "../../mesh/interfaces/donors.js";
import { joinAt, type Join } from "../../mesh/mesh-block.js";
import type { Halo } from "../../runtime/halo.js";
import { Interface, type Ghost } from "../../runtime/interface.js";
import type { Tile } from "../../runtime/patch.js";
import { several } from "../../runtime/port-structures.js";
import type { RowPatch } from "./rows.js";

/** Some of a block's cells that have a boundary condition on one side. */
export interface BoundaryCells {
  readonly block: StructuredBlock;
  readonly side: Face;
  readonly cells: Box;
}

export class Surroundings {
  readonly boundaries: BoundaryCells[] = [];
  /** Every layer of the ghost cells that stand for real ones, and the nearest of them. */
  readonly deep: Interface;
  readonly near: Interface;
  /** The last vector of a row may mark a shock beyond a boundary, so the marks there are copied from the cells inside. */
  readonly mirrors: Interface;
  /** For the metrics: two layers' widths, mirrored at boundaries, and the nearest layer's vectors to the faces that it shares. */
  readonly widths: Interface;
  readonly sharedFaces: Interface;

  constructor({ patch, box }: Tile<RowPatch>, halo: Halo) {
    const { merged, job, strides } = patch;
    const [deep, near, mirrors, widths, sharedFaces] = several<Ghost[]>(5, () => []);
    for (const side of facesIn(job.settings.dimensions)) {
      const [axis, outward, layer] = [axisOf(side), isHigh(side) ? 1 : -1, layerAt(box, side)];
      const reaches = (outer: Box): boolean => layer.from[axis] === layerAt(outer, side).from[axis];
      if (!reaches(patch.box)) continue;
      const isOuter = reaches({ from: ORIGIN, size: merged.cells });
      const join = (block: StructuredBlock): Join | undefined => (isOuter ? joinAt(block, side) : undefined);
      for (const { block, own } of merged.within(layer)) {
        const isBoundary = isOuter && !join(block);
        if (isBoundary) this.boundaries.push({ block, side, cells: own });
        const [ownFace, donorFace] = [
          FACES.indexOf(side) ^ 1,
          FACES.indexOf(join(block)?.face ?? FACES[FACES.indexOf(side) ^ 1]),
        ];
        for (let depth = 1; depth <= (isBoundary ? 2 : stencilDepth(job.settings)); depth++) {
          patch.forEachCell(
            { block: block.id, box: { ...own, from: moved(own.from, axis, outward * depth) } },
            (index, offset) => {
              const { block: id, cell, axis: slot, turn } = donorOf(job.blocks, block, index, axis);
              const ghost = { block: id, cell, slot: undefined, offset, turn };
              if (depth <= 2)
                widths.push({ block: id, cell, slot, offset: offset + axis * strides[3], turn: undefined });
              if (isBoundary) return void (depth === 1 && axis === 0 && mirrors.push(ghost));
              deep.push(ghost);
              if (depth > 1) return;
              near.push(ghost);
              if (job.settings.viscous)
                sharedFaces.push({ block: id, cell, slot: donorFace, offset: offset + ownFace * strides[3], turn });
            },
          );
        }
      }
    }
    const interfaceOf = (layer: string, ghosts: Ghost[]): Interface =>
      new Interface(halo, patch, `structured ${layer}`, ghosts);
    this.deep = interfaceOf("cells", deep);
    [this.near, this.mirrors] = [near, mirrors].map((ghosts) => interfaceOf("nearest cells", ghosts));
    this.widths = interfaceOf("axes", widths);
    this.sharedFaces = interfaceOf("faces", sharedFaces);
  }
}
