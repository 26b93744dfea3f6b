/** What lies beyond each face node of one tile of elements. */
import {
  axisOf,
  FACES,
  flat,
  forEachIn,
  isHigh,
  layerAt,
  moved,
  withEntry,
  type Box,
  type Face,
  type Index,
} from "../../mesh/grids/indices.js";
import type { StructuredBlock } from "../../job/block.js";
import type { Ghost } from "../../solver/links.js";
import { sourceOf } from "../../mesh/interfaces/donors.js";
import type { ElementPatch } from "./patch.js";

/** A face node at a condition: its number among the side's, its offset in the tile, and that of its ghost in the patch. */
export interface WiredFacet {
  readonly place: number;
  readonly near: number;
  readonly far: number;
}

/** Whether an element's low face along an axis meets a high one. Then it takes that one's flux, and need not find it again. */
export function borrows({ boundaries }: StructuredBlock, element: Index, axis: number): boolean {
  const beyond = boundaries[FACES[2 * axis]];
  return element[axis] > 0 || (beyond.kind === "join" && isHigh(beyond.face));
}

export class Wiring {
  /** The offset of the tile in the patch. */
  readonly start: number;
  /** By axis, and then by offset in the tile: the offset of the node beyond, and the axis along which that one sees the face. */
  readonly beyond: { readonly offsets: Int32Array; readonly axes: Uint8Array }[];
  /** The nodes beyond that other patches have. Each has its axis for a slot. */
  readonly ghosts: Ghost[] = [];
  /** By axis, the offsets in the tile of the nodes of low faces that find their own fluxes. */
  readonly lone: number[][];
  readonly facets = new Map<Face, WiredFacet[]>();

  constructor(patch: ElementPatch, box: Box) {
    const { block, elements, job } = patch;
    const { tileSize, weight } = patch.renumbering;
    this.start = (box.from[0] - patch.box.from[0]) * weight;
    this.beyond = Array.from({ length: elements.dimensions }, () => ({
      offsets: new Int32Array(tileSize * weight),
      axes: new Uint8Array(tileSize * weight),
    }));
    this.lone = this.beyond.map(() => []);
    patch.forEachElement((element, from) => {
      for (const face of block.sides) {
        const axis = axisOf(face);
        const { offsets, axes } = this.beyond[axis];
        forEachIn(layerAt({ from, size: elements.size }, face), (node) => {
          const [near, next] = [patch.offsetOf(node) - this.start, moved(node, axis, isHigh(face) ? 1 : -1)];
          if (!isHigh(face) && !borrows(block, element, axis)) this.lone[axis].push(near);
          const source = sourceOf(job.blocks, block, next, axis);
          if ((next[axis] < 0 || next[axis] === block.grid.cells[axis]) && block.boundaries[face].kind !== "join") {
            const place = flat(withEntry(node, axis, 0), withEntry(block.grid.cells, axis, 1));
            if (!this.facets.has(face)) this.facets.set(face, []);
            this.facets.get(face)?.push({ place, near, far: (offsets[near] = patch.addGhost()) });
          } else if (!source.turn && source.block === block.id && patch.holds(source.cell)) {
            [offsets[near], axes[near]] = [patch.offsetOf(source.cell), source.axis];
          } else {
            const offset = (offsets[near] = patch.addGhost());
            this.ghosts.push({ block: source.block, cell: source.cell, slot: source.axis, offset, turn: source.turn });
          }
        });
      }
    }, box);
  }
}
