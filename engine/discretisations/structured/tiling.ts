import { flat, indexFrom, ORIGIN, partition, type Box, type Index } from "../../mesh/grids/indices.js";

/** Rows are short enough for a tile's data to stay in the second-level cache. Compact patches give ranks short halos. */
const largestPatch = (dimensions: number): Index => (dimensions === 2 ? [128, 128, 1] : [64, 64, 64]);
/** Chemistry is uneven, and smaller tiles share it out better. Each tile repeats one row of faces. */
const ROWS_PER_TILE = { frozen: 16, reacting: 10, threeDimensional: 8 };

/** `box` in parts no larger than `largest`, in the order of arrays in results. */
function cut(box: Box, largest: Index): Box[] {
  const parts = indexFrom((axis) => Math.ceil(box.size[axis] / largest[axis]));
  return partition(box, parts).sort((a, b) => a.from[2] - b.from[2] || a.from[1] - b.from[1] || a.from[0] - b.from[0]);
}

/** How a box of structured cells is cut into patches, and those into tiles of whole rows. */
export class Tiling {
  /** The tiles of each patch. */
  readonly cuts: Box[][];
  /** Tiles lie in rows and columns. These give each index's place along its axis, and the tile at each such place. */
  private readonly places: Int32Array[];
  private readonly counts: Index;
  private readonly tiles: number[] = [];

  /** @param depth How many cells a flux reads on each side. It must not reach right across the tile beside its own. */
  constructor(cells: Index, { dimensions, depth, reacts }: { dimensions: number; depth: number; reacts: boolean }) {
    const rows = Math.max(
      ROWS_PER_TILE[dimensions === 3 ? "threeDimensional" : reacts ? "reacting" : "frozen"],
      2 * depth,
    );
    this.cuts = cut({ from: ORIGIN, size: cells }, largestPatch(dimensions)).map((box) =>
      cut(box, [box.size[0], rows, rows]),
    );
    const boxes = this.cuts.flat();
    const starts = ORIGIN.map((_, axis) => [...new Set(boxes.map(({ from }) => from[axis]))].sort((a, b) => a - b));
    this.places = starts.map((own, axis) =>
      own.reduce((places, start, n) => places.fill(n, start, own[n + 1]), new Int32Array(cells[axis])),
    );
    this.counts = indexFrom((axis) => starts[axis].length);
    boxes.forEach(({ from }, n) => (this.tiles[this.placeOf(from)] = n));
  }

  /** The place of a cell's tile in `cuts.flat()`. */
  tileAt(index: Index): number {
    return this.tiles[this.placeOf(index)];
  }

  private placeOf(index: Index): number {
    const { places } = this;
    return flat([places[0][index[0]], places[1][index[1]], places[2][index[2]]], this.counts);
  }
}
