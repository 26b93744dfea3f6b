import { InputError } from "../../gas/input/input-error.js";
import { programSite, type Site } from "../../gas/input/readers.js";
import type { BoundaryCondition } from "../conditions/condition.js";
import { Vector3, type Point } from "../geometry/vector3.js";
import { cellDiagonal, cellShape, checkCells } from "../grids/cell-geometry.js";
import {
  axisOf,
  contains,
  FACES,
  forEachIn,
  isHigh,
  ORIGIN,
  partition,
  type Face,
  type Index,
} from "../grids/indices.js";
import type { StructuredGrid } from "../grids/structured-grid.js";
import { Block, type CellAddress } from "./block.js";
import type { InitialState } from "./flow-condition.js";
import { joinFaces, joinTouchingFaces } from "./joining.js";
import { Zones } from "./zones.js";

export interface BlockInput {
  readonly grid: StructuredGrid;
  readonly initialState: InitialState;
  /** A face without a condition is a slip wall. */
  readonly bcList?: Partial<Record<Face, BoundaryCondition>>;
  readonly label?: string;
}

/** Gathers a job's blocks, their joins and its history points. */
export class Domain {
  readonly blocks: Block[] = [];
  /** @internal */
  readonly historyCells: CellAddress[] = [];
  /** @internal Where the call that is being served was made. The Lua host sets it. */
  site: Site = programSite("Domain");
  /** @internal */
  readonly zones = new Zones();
  /** @internal The arrays of blocks, each with its numbers of them along i, j and k. */
  readonly arrays: { label: string; parts: Index; blocks: Block[] }[] = [];

  addBlock(input: BlockInput): Block {
    checkCells(input.grid);
    return this.add(input);
  }

  /** Cuts one grid into `nib` by `njb` by `nkb` joined blocks. It returns them as `[ib][jb]`, or with `[jb * nkb + kb]`. */
  addBlockArray(input: BlockInput, nib: number, njb: number, nkb = 1): Block[][] {
    const { grid, bcList = {}, label = `FBArray-${this.arrays.length}` } = input;
    const parts: Index = [nib, njb, nkb];
    parts.forEach((count, axis) => {
      const most = Math.max(Math.floor(grid.cells[axis] / 2), 1);
      if (Number.isInteger(count) && count >= 1 && count <= most) return;
      const key = ["nib", "njb", "nkb"][axis];
      throw new InputError(
        `${key} is ${count}, but the grid has ${grid.cells[axis]} cells that way, and blocks that join need two each. Give a whole number up to ${most}.`,
        [key],
      );
    });
    checkCells(grid);
    const strides = [njb * nkb, nkb, 1];
    const placeOf = (n: number): number[] => parts.map((count, axis) => Math.floor(n / strides[axis]) % count);
    const blocks = partition({ from: ORIGIN, size: grid.cells }, parts).map((box, n) => {
      const outer = FACES.filter((face) => placeOf(n)[axisOf(face)] === (isHigh(face) ? parts[axisOf(face)] - 1 : 0));
      return this.add({
        grid: grid.part(box),
        initialState: input.initialState,
        bcList: Object.fromEntries(outer.map((face) => [face, bcList[face]])),
        label: [
          label,
          "blk",
          ...placeOf(n)
            .slice(0, grid.dimensions)
            .map((place) => place + 1),
        ].join("-"),
      });
    });
    blocks.forEach((block, n) =>
      placeOf(n).forEach((place, axis) => {
        if (place > 0) this.connect(blocks[n - strides[axis]], FACES[2 * axis + 1], block, FACES[2 * axis]);
      }),
    );
    this.arrays.push({ label, parts, blocks });
    return Array.from({ length: nib }, (_, ib) => blocks.slice(ib * strides[0], (ib + 1) * strides[0]));
  }

  /**
   * Joins two faces. They need not touch, and may belong to one block: that makes a flow periodic. In 3D, `orientation`
   * counts quarter turns as Eilmer does; with 0, opposite faces keep their indices in line.
   */
  connect(a: Block, faceOfA: Face, b: Block, faceOfB: Face, orientation = 0): void {
    joinFaces({ block: a, face: faceOfA }, { block: b, face: faceOfB }, orientation, this.site);
  }

  /** Joins every two faces whose corners coincide, except between the pairs of blocks in `exclude`. */
  identifyConnections(
    options: { blocks?: readonly Block[]; exclude?: readonly (readonly Block[])[]; tolerance?: number } = {},
  ): void {
    const { blocks = this.blocks, exclude = [], tolerance } = options;
    joinTouchingFaces(
      blocks,
      this.site,
      (a, b) => !exclude.some((pair) => pair.includes(a) && pair.includes(b)),
      tolerance,
    );
  }

  /** Records the history of the cell whose centre is nearest, among the blocks so far. */
  addHistoryPoint(position: Point): void {
    const point = Vector3.from(position);
    let nearest: { block: Block; cell: Index; distance: number } | undefined;
    for (const block of this.blocks) {
      forEachIn({ from: ORIGIN, size: block.grid.cells }, (cell) => {
        const distance = cellShape(block.grid, cell).centre.distanceTo(point);
        if (!nearest || distance < nearest.distance) nearest = { block, cell, distance };
      });
    }
    if (!nearest) throw new InputError("there are no blocks yet. Set history points after the blocks.");
    const { block, cell, distance } = nearest;
    if (distance > cellDiagonal(block.grid, cell)) {
      const centre = cellShape(block.grid, cell).centre.toString();
      this.site.warn(
        `the history point ${point.toString()} is outside the grid. The nearest cell, at ${centre}, is used.`,
      );
    }
    this.historyCells.push({ block: block.id, cell });
  }

  /** @internal */
  addHistoryCell(block: number, cell: Index): void {
    const size = this.blocks.at(block)?.grid.cells;
    if (!size)
      throw new InputError(`there is no block ${block}: there are ${this.blocks.length} so far, counted from 0.`);
    if (!contains({ from: ORIGIN, size }, cell)) {
      throw new InputError(
        `block ${block} has no cell (${cell.join(", ")}): it has ${size.join(" by ")}, counted from 0.`,
      );
    }
    this.historyCells.push({ block, cell });
  }

  private add({ grid, initialState, bcList = {}, label }: BlockInput): Block {
    const id = this.blocks.length;
    if (grid.dimensions === 2 && (bcList.top ?? bcList.bottom))
      this.site.warn("this grid is 2D, so its conditions for the top and bottom have no effect.");
    const boundaries = Object.fromEntries(FACES.map((face) => [face, bcList[face] ?? { kind: "slipWall" }]));
    this.blocks.push(
      new Block(id, label ?? `FluidBlock-${id}`, grid, initialState, boundaries as Block["boundaries"], this.site),
    );
    return this.blocks[id];
  }
}
