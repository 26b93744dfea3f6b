/** How a job's cells are cut into tiles and shared among ranks. Every rank works this out for the whole job. */
import { sum } from "../../core/numerics/sums.js";
import { checkCell, type CellAddress } from "../mesh/cell-address.js";
import { countOf, moved, type Box } from "../mesh/grids/indices.js";
import type { MeshBlock } from "../mesh/mesh-block.js";
import type { Arena } from "./arena.js";
import type { Patch } from "./patch.js";

/** How a discretisation lays out the cells of a block, or of several that it merges. */
export interface Layout<P extends Patch = Patch> {
  readonly blocks: readonly MeshBlock[];
  /** The boxes of the tiles, in groups that may each become one patch. */
  readonly cuts: readonly (readonly Box[])[];
  /** How many cells each item of a box stands for. */
  readonly weight: number;
  /** The place of a cell's tile in `cuts.flat()`. */
  tileOf(address: CellAddress): number;
  /** About how many numbers a patch takes, if it has `arrays` more than its own. */
  sizeOf(box: Box, arrays: number): number;
  patchOf(group: TileGroup, arena: Arena): P;
}

/** Tiles do not depend on the number of threads or ranks, and so neither do results. */
export interface PlacedTile {
  readonly box: Box;
  readonly rank: number;
  /** Its place among all the job's tiles. */
  readonly number: number;
  /**
   * For Newton's method, the run of tiles whose preconditioner it shares, and else 0. These blocks of Schwarz's method depend on
   * the job alone, and each is in one arena of one rank.
   */
  readonly schwarzBlock: number;
}

/** A box that is made of whole tiles of one rank. */
export interface TileGroup {
  readonly box: Box;
  readonly rank: number;
  readonly schwarzBlock: number;
  readonly tiles: readonly PlacedTile[];
}

/** Where work is uneven, each rank has up to this many runs of tiles, far apart, so that none has all of a flame. */
const UNEVEN_RUNS = 4;
/** A shorter run would have more cells at its edges than it could hide the exchange of. */
const LEAST_TILES_IN_RUN = 4;

/** Joins each group to the one before, where they have one rank and together make a box that is longer along `axis`. */
function merged(groups: readonly TileGroup[], axis: number): TileGroup[] {
  const result: TileGroup[] = [];
  for (const group of groups) {
    const last = result.at(-1);
    const { from, size } = group.box;
    const continues = ({ rank, schwarzBlock, box }: TileGroup): boolean =>
      rank === group.rank &&
      schwarzBlock === group.schwarzBlock &&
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

export class Partition<L extends Layout = Layout> {
  readonly cellCount: number;
  readonly hasSchwarzBlocks: boolean;
  /** The boxes that ranks keep in memory. */
  readonly patches: (TileGroup & { readonly layout: L })[] = [];
  /** By the id of a block. */
  private readonly byBlock: { layout: L; tiles: PlacedTile[] }[] = [];

  /**
   * Ranks take runs of tiles with equal numbers of cells, wherever blocks begin and end.
   * @param schwarzCells The most in a Schwarz block, if there are any. Their number is a power of two, which most counts of ranks divide.
   */
  constructor(
    readonly layouts: readonly L[],
    private readonly blocks: readonly MeshBlock[],
    ranks: number,
    { isUneven, schwarzCells }: { isUneven: boolean; schwarzCells?: number },
  ) {
    this.cellCount = sum(blocks.map(({ grid }) => countOf(grid.cells)));
    const tileCount = sum(layouts.map(({ cuts }) => cuts.flat().length));
    const mostRuns = Math.max(Math.floor(tileCount / (ranks * LEAST_TILES_IN_RUN)), 1);
    const runs = ranks * (isUneven ? Math.min(UNEVEN_RUNS, mostRuns) : 1);
    const schwarzBlocks = schwarzCells && 2 ** Math.max(Math.ceil(Math.log2(this.cellCount / schwarzCells)), 0);
    this.hasSchwarzBlocks = schwarzBlocks !== undefined;
    let [number, before] = [0, 0];
    for (const layout of layouts) {
      const placed = (box: Box): PlacedTile => {
        const cells = countOf(box.size) * layout.weight;
        const middle = before + 0.5 * cells;
        const schwarzBlock = Math.floor(((schwarzBlocks ?? 0) * middle) / this.cellCount);
        const run = schwarzBlocks ? (runs * schwarzBlock) / schwarzBlocks : (runs * middle) / this.cellCount;
        before += cells;
        return { box, rank: Math.floor(run) % ranks, number: number++, schwarzBlock };
      };
      const tiles = layout.cuts.map((boxes) => boxes.map(placed));
      for (const own of tiles) {
        const groups = [0, 1, 2].reduce<TileGroup[]>(
          merged,
          own.map((tile) => ({ ...tile, tiles: [tile] })),
        );
        this.patches.push(...groups.map((group) => ({ ...group, layout })));
      }
      const entry = { layout, tiles: tiles.flat() };
      for (const { id } of layout.blocks) this.byBlock[id] = entry;
    }
  }

  layoutOf(block: number): L {
    return this.byBlock[block].layout;
  }

  tileAt(address: CellAddress): PlacedTile {
    checkCell(this.blocks[address.block].grid, address);
    const { layout, tiles } = this.byBlock[address.block];
    return tiles[layout.tileOf(address)];
  }
}
