/** How a job's blocks are cut into tiles, and shared among ranks. Every rank works this out for the whole job. */
import { clamp, sum } from "../../core/numerics/sums.js";
import {
  countOf,
  flat,
  indexFrom,
  indicesIn,
  moved,
  ORIGIN,
  partition,
  type Box,
  type Index,
} from "../mesh/grids/indices.js";
import { localOrder } from "../mesh/grids/point-tree.js";
import { checkCell, isUnstructured, type Block, type CellAddress } from "../job/block.js";
import type { Job } from "../job/job.js";
import { stencilDepth } from "../job/scheme-settings.js";
import { wholeVectors } from "./patch.js";

/** Rows are short enough for a tile's data to stay in the second-level cache. Square patches give ranks short borders. */
const largestPatch = (dimensions: number): Index => (dimensions === 2 ? [128, 128, 1] : [64, 64, 64]);
/** Chemistry is uneven, and smaller tiles share it out better. Each tile repeats one row of faces. */
const ROWS_PER_TILE = { frozen: 16, reacting: 10, solid: 8 };
/** The least and the most in an unstructured block, where a small block has small tiles so that threads can share it. */
const CELLS_PER_TILE = [128, 2048] as const;
const NODES_PER_TILE = 1024;
const CELLS_PER_PATCH = 2 ** 16;
/** In a reacting flow each rank has up to this many runs of tiles, far apart, so that none has all of a flame. */
const REACTING_RUNS = 4;
/** A shorter run would have more cells at its edges than it could hide the exchange of. */
const LEAST_TILES_IN_RUN = 4;

/** Some cells of a block, and the rank that has them. */
export interface Piece {
  readonly block: Block;
  readonly box: Box;
  readonly rank: number;
}

/** Tiles do not depend on the number of threads or ranks, and so neither do results. */
export interface PlacedTile extends Piece {
  /** Its place among all the job's tiles. */
  readonly number: number;
}

/** `box` in parts no larger than `largest`, in the order of arrays in results. */
function cut(box: Box, largest: Index): Box[] {
  const parts = indexFrom((axis) => Math.ceil(box.size[axis] / largest[axis]));
  return partition(box, parts).sort((a, b) => a.from[2] - b.from[2] || a.from[1] - b.from[1] || a.from[0] - b.from[0]);
}

/** A piece that is made of whole tiles. */
export interface Group extends Piece {
  readonly tiles: readonly PlacedTile[];
}

/** Joins each group to the one before, where they have one rank and together make a box that is longer along `axis`. */
function merged(groups: readonly Group[], axis: number): Group[] {
  const result: Group[] = [];
  for (const group of groups) {
    const last = result.at(-1);
    const { from, size } = group.box;
    const continues = ({ rank, box }: Group): boolean =>
      rank === group.rank &&
      moved(box.from, axis, box.size[axis]).every(
        (start, n) => start === from[n] && (n === axis || box.size[n] === size[n]),
      );
    if (!last || !continues(last)) {
      result.push(group);
      continue;
    }
    const box = { from: last.box.from, size: moved(last.box.size, axis, size[axis]) };
    result[result.length - 1] = { ...last, box, tiles: [...last.tiles, ...group.tiles] };
  }
  return result;
}

/** Finds the tile of a cell in one block, whose tiles lie in rows and columns. */
function finderOf({ grid }: Block, tiles: readonly PlacedTile[]): (cell: Index) => PlacedTile {
  const starts = ORIGIN.map((_, axis) => [...new Set(tiles.map(({ box }) => box.from[axis]))].sort((a, b) => a - b));
  const [is, js, ks] = starts.map((along, axis) =>
    along.reduce((places, start, n) => places.fill(n, start, along[n + 1]), new Int32Array(grid.cells[axis])),
  );
  const counts = indexFrom((axis) => starts[axis].length);
  const placeOf = (cell: Index): number => flat([is[cell[0]], js[cell[1]], ks[cell[2]]], counts);
  const ordered = tiles.toSorted((a, b) => placeOf(a.box.from) - placeOf(b.box.from));
  return (cell) => ordered[placeOf(cell)];
}

/** A block's unstructured cells or its elements, renumbered so that neighbours lie near each other. Its boxes count these places. */
export class Renumbering {
  /** The item at each place, and the place of each item. */
  readonly cells: Int32Array;
  readonly places: Int32Array;

  /**
   * @param tileSize The items in a tile. It is a whole number of vectors.
   * @param weight The cells in an item.
   */
  constructor(
    centres: Float64Array,
    readonly tileSize: number,
    readonly weight = 1,
  ) {
    this.cells = localOrder(centres, tileSize);
    this.places = new Int32Array(this.cells.length);
    this.cells.forEach((cell, place) => (this.places[cell] = place));
  }

  /** The tiles of each patch. */
  get cuts(): Box[][] {
    const runs = (from: number, end: number, length: number): Box[] =>
      Array.from({ length: Math.ceil((end - from) / length) }, (_, n) => ({
        from: [from + n * length, 0, 0],
        size: [Math.min(length, end - from - n * length), 1, 1],
      }));
    return runs(0, this.cells.length, this.tileSize * Math.ceil(CELLS_PER_PATCH / (this.tileSize * this.weight))).map(
      ({ from, size }) => runs(from[0], from[0] + size[0], this.tileSize),
    );
  }
}

function renumberingOf(block: Block): Renumbering | undefined {
  if (isUnstructured(block)) {
    const { centres, cells } = block.grid;
    return new Renumbering(centres, clamp(2 ** Math.floor(Math.log2(cells[0] / 16)), ...CELLS_PER_TILE));
  }
  if (!block.elements) return undefined;
  const [{ counts }, nodes] = [block.elements, countOf(block.elements.size)];
  const indices = Float64Array.from(indicesIn({ from: ORIGIN, size: counts }).flat());
  return new Renumbering(indices, wholeVectors(NODES_PER_TILE / nodes), nodes);
}

export class Layout {
  readonly cellCount: number;
  /** The boxes that ranks keep in memory. */
  readonly patches: Group[] = [];
  /** By block, for those that are unstructured or have elements. */
  readonly renumberings: (Renumbering | undefined)[];
  private readonly finders: ((cell: Index) => PlacedTile)[];

  /** Ranks take runs of tiles with equal numbers of cells, wherever blocks begin and end. */
  constructor(
    private readonly job: Job,
    ranks: number,
  ) {
    const { blocks, settings, mechanism } = job;
    this.cellCount = sum(blocks.map(({ grid }) => countOf(grid.cells)));
    this.renumberings = blocks.map(renumberingOf);
    // A flux must not reach right across the tile beside its own.
    const rows = Math.max(
      ROWS_PER_TILE[settings.dimensions === 3 ? "solid" : mechanism ? "reacting" : "frozen"],
      2 * stencilDepth(settings),
    );
    const cuts = blocks.map(
      ({ id, grid }) =>
        this.renumberings[id]?.cuts ??
        cut({ from: ORIGIN, size: grid.cells }, largestPatch(settings.dimensions)).map((box) =>
          cut(box, [box.size[0], rows, rows]),
        ),
    );
    const mostRuns = Math.max(Math.floor(cuts.flat(2).length / (ranks * LEAST_TILES_IN_RUN)), 1);
    const runs = ranks * (mechanism ? Math.min(REACTING_RUNS, mostRuns) : 1);
    let [number, before] = [0, 0];
    const placed = (block: Block, box: Box): PlacedTile => {
      const cells = countOf(box.size) * (this.renumberings[block.id]?.weight ?? 1);
      const run = Math.floor((runs * (before + 0.5 * cells)) / this.cellCount);
      before += cells;
      return { block, box, rank: run % ranks, number: number++ };
    };
    this.finders = blocks.map((block) => {
      const tiles = cuts[block.id].map((boxes) => boxes.map((box) => placed(block, box)));
      for (const own of tiles)
        this.patches.push(
          ...[0, 1, 2].reduce<Group[]>(
            merged,
            own.map((tile) => ({ ...tile, tiles: [tile] })),
          ),
        );
      const [all, renumbering] = [tiles.flat(), this.renumberings[block.id]];
      const { elements } = block;
      const itemOf = (cell: Index): number => (elements ? flat(elements.elementOf(cell), elements.counts) : cell[0]);
      return renumbering
        ? (cell) => all[Math.floor(renumbering.places[itemOf(cell)] / renumbering.tileSize)]
        : finderOf(block, all);
    });
  }

  tileAt(address: CellAddress): PlacedTile {
    checkCell(this.job.blocks[address.block].grid, address);
    return this.finders[address.block](address.cell);
  }
}
