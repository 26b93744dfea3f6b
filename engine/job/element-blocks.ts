/** Turns a job's structured blocks into blocks of elements. From then on, a block's cells are its nodes. */
import { lineOperators } from "../../core/numerics/line-operators.js";
import type { CellAddress } from "../mesh/cell-address.js";
import { turnedBy } from "../mesh/geometry/rotation.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import { ElementGrid } from "../mesh/grids/element-grid.js";
import { axisOf, FACES, indexFrom, indicesIn, isHigh, type Index } from "../mesh/grids/indices.js";
import { pairingOf } from "../mesh/interfaces/donors.js";
import { FaceMap } from "../mesh/interfaces/face-pairing.js";
import type { Block, StructuredBlock } from "./block.js";
import type { Settings } from "./settings.js";

/** How far a block's geometry lies from the straight cells. On a join, the earlier face decides, so that both have one shape. */
function bulgeAt(blocks: readonly StructuredBlock[], block: StructuredBlock, index: Index): Vector3 {
  const { grid, id } = block;
  for (const face of block.sides) {
    const join = block.boundaries[face];
    if (join.kind !== "join" || index[axisOf(face)] !== (isHigh(face) ? grid.cells[axisOf(face)] : 0)) continue;
    if (join.block > id || (join.block === id && FACES.indexOf(join.face) > FACES.indexOf(face))) continue;
    const other = blocks[join.block];
    const across = new FaceMap(pairingOf(block, face, other, join)).across(index, other.grid.size, 0);
    const isNearer = join.block < id || across.some((n, axis) => n < index[axis] && axis === axisOf(face));
    if (isNearer) return turnedBy(join.turn, bulgeAt(blocks, other, across));
  }
  return grid.pointAt(index).minus(grid.betweenVertices(index));
}

export function makeElements(blocks: readonly StructuredBlock[], { dg_nodes, polynomial_degree }: Settings): void {
  const line = lineOperators(dg_nodes, polynomial_degree);
  const made = blocks.map((block) => {
    const { grid, site } = block;
    const isInside = (index: Index): boolean =>
      index.every((n, axis) => axis >= grid.dimensions || (n > 0 && n < grid.cells[axis]));
    const pointAt = (index: Index): Vector3 =>
      isInside(index) ? grid.pointAt(index) : grid.betweenVertices(index).plus(bulgeAt(blocks, block, index));
    return site.guard(() => new ElementGrid(grid.cells, grid.dimensions, line, pointAt));
  });
  blocks.forEach((block, id) => Object.assign(block, { elements: made[id], grid: made[id].subcells() }));
}

/** The node of a deck's cell that is nearest the point that was asked for, or else its middle. */
export function nodeIn({ elements, id }: Block, cell: Index, near?: Vector3): CellAddress {
  if (!elements) return { block: id, cell };
  const { size } = elements;
  const from = indexFrom((axis) => cell[axis] * size[axis]);
  if (!near) return { block: id, cell: indexFrom((axis) => from[axis] + (size[axis] >> 1)) };
  const distance = (node: Index): number => elements.positionOf(node).distanceTo(near);
  return {
    block: id,
    cell: indicesIn({ from, size }).reduce((best, node) => (distance(node) < distance(best) ? node : best)),
  };
}
