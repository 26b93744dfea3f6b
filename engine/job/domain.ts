import { InputError } from "../../core/input/input-error.js";
import { programSite, type Site } from "../../core/input/readers.js";
import type { BoundaryCondition } from "../boundaries/condition.js";
import type { Condition } from "../boundaries/rules.js";
import type { InitialState } from "../equations/navier-stokes/flow-condition.js";
import { checkCell, type CellAddress } from "../mesh/cell-address.js";
import { Vector3, type Point } from "../mesh/geometry/vector3.js";
import { cellDiagonal, cellShape, checkCells } from "../mesh/grids/cell-geometry.js";
import { sideAt, sideNamed, sidesOf, type Grid, type Side } from "../mesh/grids/grid.js";
import { axisOf, FACES, flat, isHigh, ORIGIN, partition, type Face, type Index } from "../mesh/grids/indices.js";
import { Locator } from "../mesh/grids/locator.js";
import { laidFlat } from "../mesh/grids/reshaping.js";
import { StructuredGrid } from "../mesh/grids/structured-grid.js";
import { checkGrouped } from "../mesh/grids/unstructured/assembly.js";
import { unstructured } from "../mesh/grids/unstructured/rebuilding.js";
import { joinTouchingBoundaries } from "./block-interfaces.js";
import { Block, DEFAULT_WALL, isStructured, isUnstructured, type StructuredBlock } from "./block.js";
import { applyByName } from "./boundary-names.js";
import { joinFaces, joinTouchingFaces } from "./joining.js";
import { cautionOfStrangers, checkCondition, checkFlow } from "./program-input.js";
import { Zones } from "./zones.js";

export interface BlockInput<G extends Grid = Grid> {
  readonly grid: G;
  readonly initialState: InitialState;
  /** By a structured grid's faces, or by the numbers of an unstructured grid's boundaries. The rest are slip walls. */
  readonly bcList?: Partial<Record<Side, BoundaryCondition>>;
  /** By the names of an unstructured grid's boundaries. */
  readonly bcDict?: Readonly<Record<string, BoundaryCondition>>;
  readonly label?: string;
}

/** Gathers a job's blocks, their joins and its history points. */
export class Domain {
  readonly blocks: Block[] = [];
  /** @internal */
  readonly historyCells: (CellAddress & { readonly near?: Vector3 })[] = [];
  private readonly ownSite = programSite("Domain");
  /** @internal Where the call that is being served was made. The Lua host sets it. */
  site: Site = this.ownSite;
  /** @internal */
  readonly zones = new Zones();
  /** @internal The arrays of blocks, each with its numbers of them along i, j and k. */
  readonly arrays: { label: string; parts: Index; blocks: Block[] }[] = [];
  /** For placing history points. */
  private readonly locators = new WeakMap<Grid, Locator>();

  addBlock<G extends Grid>(input: BlockInput<G>): Block<G> {
    this.check(input);
    if (input.grid instanceof StructuredGrid) return this.add({ ...input, grid: this.checked(input.grid) as G });
    checkGrouped(input.grid);
    return this.add(input);
  }

  /** Cuts one grid into `nib` by `njb` by `nkb` joined blocks. It returns them as `[ib][jb]`, or with `[jb * nkb + kb]`. */
  addBlockArray(input: BlockInput<StructuredGrid>, nib: number, njb: number, nkb = 1): StructuredBlock[][] {
    this.check(input);
    const { label = `FBArray-${this.arrays.length}` } = input;
    const grid = this.checked(input.grid);
    const bcList = this.bySide(grid, input.bcList);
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
    const strides = [njb * nkb, nkb, 1];
    const placeOf = (n: number): number[] => parts.map((count, axis) => Math.floor(n / strides[axis]) % count);
    const blocks = partition({ from: ORIGIN, size: grid.cells }, parts).map((box, n) => {
      const outer = FACES.filter((face) => placeOf(n)[axisOf(face)] === (isHigh(face) ? parts[axisOf(face)] - 1 : 0));
      return this.add({
        grid: grid.part(box),
        initialState: input.initialState,
        bcDict: input.bcDict,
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
    if (!isStructured(a) || !isStructured(b))
      throw new InputError(
        "only structured blocks are joined by their faces. Give unstructured ones ExchangeBC_MappedCell.",
      );
    joinFaces({ block: a, face: faceOfA }, { block: b, face: faceOfB }, orientation, this.site);
  }

  /** Joins every two faces whose corners coincide, except between the pairs of blocks in `exclude`. */
  identifyConnections(
    options: { blocks?: readonly Block[]; exclude?: readonly (readonly Block[])[]; tolerance?: number } = {},
  ): void {
    const { blocks = this.blocks, exclude = [], tolerance } = options;
    const mayJoin = (a: Block, b: Block): boolean => !exclude.some((pair) => pair.includes(a) && pair.includes(b));
    joinTouchingFaces(blocks.filter(isStructured), this.site, mayJoin, tolerance);
    joinTouchingBoundaries(blocks, mayJoin);
  }

  /** @internal Makes a structured block an unstructured one, with the same cells, conditions and joins. */
  unstructure(block: Block): void {
    if (!isStructured(block)) throw new InputError(`block ${block.id} is unstructured already.`);
    const { grid, sides, boundaries } = block;
    this.historyCells.forEach(({ block: id, cell }, n) => {
      if (id === block.id) this.historyCells[n] = { block: id, cell: [flat(cell, grid.cells), 0, 0] };
    });
    Object.assign(block, { grid: unstructured(grid), boundaries: { ...sides.map((face) => boundaries[face]) } });
  }

  /** Records the history of the cell whose centre is nearest, among the blocks so far. */
  addHistoryPoint(position: Point): void {
    const point = Vector3.from(position);
    let nearest: { block: Block; cell: Index; distance: number } | undefined;
    for (const block of this.blocks) {
      const locator = this.locators.get(block.grid) ?? new Locator([block]);
      this.locators.set(block.grid, locator);
      const { cell } = locator.nearest(point);
      const distance = cellShape(block.grid, cell).centre.distanceTo(point);
      if (!nearest || distance < nearest.distance) nearest = { block, cell, distance };
    }
    if (!nearest) throw new InputError("there are no blocks yet. Set history points after the blocks.");
    const { block, cell, distance } = nearest;
    if (distance > cellDiagonal(block.grid, cell)) {
      const centre = cellShape(block.grid, cell).centre.toString();
      this.site.warn(
        `the history point ${point.toString()} is outside the grid. The nearest cell, at ${centre}, is used.`,
      );
    }
    this.historyCells.push({ block: block.id, cell, near: point });
  }

  /** @internal */
  addHistoryCell(block: number, cell: Index): void {
    const grid = this.blocks.at(block)?.grid;
    if (!grid)
      throw new InputError(`there is no block ${block}: there are ${this.blocks.length} so far, counted from 0.`);
    checkCell(grid, { block, cell });
    this.historyCells.push({ block, cell });
  }

  private checked(given: StructuredGrid): StructuredGrid {
    const grid = laidFlat(given, (note) => this.site.caution(note));
    checkCells(grid);
    return grid;
  }

  private check(input: BlockInput): void {
    if (this.site !== this.ownSite) return;
    const site = programSite("");
    cautionOfStrangers(input, ["grid", "initialState", "bcList", "bcDict", "label"], site);
    if (typeof input.initialState !== "function") checkFlow(input.initialState, site.at("initialState"));
    for (const list of ["bcList", "bcDict"] as const)
      for (const [key, condition] of Object.entries(input[list] ?? {}) as [string, Condition?][])
        if (condition) checkCondition(condition, site.at(list).at(key));
  }

  /** A list of conditions by the grid's own sides. It warns of each that may not be where it was meant to be. */
  private bySide(grid: Grid, bcList: BlockInput["bcList"] = {}): NonNullable<BlockInput["bcList"]> {
    const site = this.site.at("bcList");
    const entries = (Object.entries(bcList) as [string, BoundaryCondition?][]).filter(([, condition]) => condition);
    const sides = entries.map(([key, condition]) => {
      const side = site.guard(() => sideNamed(grid, key));
      if (grid.dimensions === 2 && (side === "top" || side === "bottom")) {
        this.site.warn("this grid is 2D, so its conditions for the top and bottom have no effect.");
      } else if (grid instanceof StructuredGrid && key !== side) {
        site.caution(
          `entry ${key} of bcList names no face, and is put on the ${side} one. Write ${side}=…, or the face that is meant.`,
        );
      } else if (!sidesOf(grid).includes(side)) {
        site.caution(`entry ${key} of bcList has no effect, because that boundary of the mesh has no faces.`);
      }
      return [side, condition] as const;
    });
    return Object.fromEntries(sides);
  }

  private add<G extends Grid>({ grid, initialState, bcList = {}, bcDict = {}, label }: BlockInput<G>): Block<G> {
    const id = this.blocks.length;
    const count = grid instanceof StructuredGrid ? FACES.length : grid.boundaries.length;
    const boundaries = Object.fromEntries(Array.from({ length: count }, (_, n) => [sideAt(grid, n), DEFAULT_WALL]));
    const block = new Block(
      id,
      label ?? `FluidBlock-${id}`,
      grid,
      initialState,
      boundaries as Block["boundaries"],
      this.site,
    );
    Object.assign(block.boundaries, this.bySide(grid, bcList));
    if (isUnstructured(block)) applyByName(block, bcDict);
    else if (Object.keys(bcDict).length > 0)
      throw new InputError("bcDict is for an unstructured grid. Give a structured one bcList={west=…}.", ["bcDict"]);
    this.blocks.push(block);
    return block;
  }
}
