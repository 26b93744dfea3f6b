/** What lies beyond each face node of one tile of elements. */
import type { StructuredBlock } from "../../job/block.js";
import type { Job } from "../../job/job.js";
import type { PartAddress } from "../../mesh/cell-address.js";
import type { ElementGrid } from "../../mesh/grids/element-grid.js";
import {
  axisOf,
  flat,
  indexFrom,
  indicesIn,
  isHigh,
  layerAt,
  moved,
  ORIGIN,
  unflat,
  withEntry,
  type Box,
  type Face,
  type Index,
} from "../../mesh/grids/indices.js";
import { donorOf } from "../../mesh/interfaces/donors.js";
import { joinAt } from "../../mesh/mesh-block.js";
import type { Ghost } from "../../runtime/interface.js";
import { several } from "../../runtime/port-structures.js";
import type { Renumbering } from "../renumbering.js";

/** A face node at a boundary: its number among the side's, its offset in the tile, and that of its ghost in the patch. */
export interface BoundaryNode {
  readonly place: number;
  readonly near: number;
  readonly far: number;
}

/** What a tile's connectivity needs of its patch, whose arrays cannot be made until every tile has its ghost nodes. */
export interface PatchUnderConstruction {
  readonly job: Job;
  readonly block: StructuredBlock;
  readonly elements: ElementGrid;
  readonly box: Box;
  readonly renumbering: Renumbering;
  /** The offset of an element's first node, if the patch has that element of its block. */
  startOf(element: Index): number | undefined;
  offsetOf(address: PartAddress): number;
  addGhost(): number;
}

export class Connectivity {
  /** The offset of the tile in the patch. */
  readonly start: number;
  /** By axis, and then by offset in the tile: the offset of the node beyond, and the axis along which that one sees the face. */
  readonly beyond: { readonly offsets: Int32Array; readonly axes: Uint8Array }[];
  /** The nodes beyond that other patches have. Each has its axis for a slot. */
  readonly ghosts: Ghost[] = [];
  /**
   * By axis, the offsets in the tile of the nodes of low faces that find their own fluxes. Every other low face meets a high
   * one, and takes that one's flux.
   */
  readonly lone: number[][];
  readonly boundaryNodes = new Map<Face, BoundaryNode[]>();

  constructor(
    private readonly patch: PatchUnderConstruction,
    { from: [from], size: [count] }: Box,
  ) {
    const { block, elements, renumbering } = patch;
    const { tileSize, weight, cells } = renumbering;
    const { size, counts, degree } = elements;
    this.start = (from - patch.box.from[0]) * weight;
    this.beyond = several(elements.dimensions, () => ({
      offsets: new Int32Array(tileSize * weight),
      axes: new Uint8Array(tileSize * weight),
    }));
    this.lone = this.beyond.map(() => []);
    const faceNodes = block.sides.map((face) =>
      indicesIn(layerAt({ from: ORIGIN, size }, face)).map((node) => ({ node, offset: tileSize * flat(node, size) })),
    );
    for (let lane = 0; lane < count; lane++) {
      const element = unflat(cells[from + lane], counts);
      block.sides.forEach((face, n) => {
        const [axis, outward] = [n >> 1, 2 * (n % 2) - 1];
        const next = moved(element, axis, outward);
        const start = next[axis] >= 0 && next[axis] < counts[axis] ? patch.startOf(next) : undefined;
        const [{ offsets, axes }, across] = [this.beyond[axis], -outward * degree * tileSize * size[0] ** axis];
        for (const { node, offset } of faceNodes[n]) {
          axes[offset + lane] = axis;
          if (start !== undefined) offsets[offset + lane] = start + offset + across;
          else
            this.connect(
              indexFrom((d) => element[d] * size[d] + node[d]),
              face,
              offset + lane,
            );
        }
      });
    }
  }

  /** Connects a face node whose neighbour is not simply that of the next element in the patch. */
  private connect(node: Index, face: Face, near: number): void {
    const { patch } = this;
    const { block, job } = patch;
    const [axis, join] = [axisOf(face), joinAt(block, face)];
    const [{ offsets, axes }, next] = [this.beyond[axis], moved(node, axis, isHigh(face) ? 1 : -1)];
    if (next[axis] < 0 && !(join && isHigh(join.face))) this.lone[axis].push(near);
    const donor = donorOf(job.blocks, block, next, axis);
    const isHeld =
      !donor.turn && donor.block === block.id && patch.startOf(patch.elements.elementOf(donor.cell)) !== undefined;
    const isBoundary = !join && (next[axis] < 0 || next[axis] === block.grid.cells[axis]);
    if (isHeld && !isBoundary) {
      [offsets[near], axes[near]] = [patch.offsetOf(donor), donor.axis];
      return;
    }
    [offsets[near], axes[near]] = [patch.addGhost(), 0];
    if (isBoundary) {
      const place = flat(withEntry(node, axis, 0), withEntry(block.grid.cells, axis, 1));
      if (!this.boundaryNodes.has(face)) this.boundaryNodes.set(face, []);
      this.boundaryNodes.get(face)?.push({ place, near, far: offsets[near] });
    } else
      this.ghosts.push({
        block: donor.block,
        cell: donor.cell,
        slot: donor.axis,
        offset: offsets[near],
        turn: donor.turn,
      });
  }
}
