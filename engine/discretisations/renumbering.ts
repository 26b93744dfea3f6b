import type { Box } from "../mesh/grids/indices.js";
import { localOrder } from "../mesh/grids/point-tree.js";

const CELLS_PER_PATCH = 2 ** 16;

/** A block's unstructured cells or its elements, renumbered so that neighbours lie near each other. Its boxes count these places. */
export class Renumbering {
  private order?: { cells: Int32Array; places: Int32Array };

  /**
   * @param positions Gives x, y and z of each of the `count` items. The order is found only when it is first needed.
   * @param tileSize The items in a tile. It is a whole number of vectors.
   * @param weight The cells in an item.
   */
  constructor(
    private readonly count: number,
    private readonly positions: () => Float64Array,
    readonly tileSize: number,
    readonly weight = 1,
  ) {}

  /** The item at each place. */
  get cells(): Int32Array {
    return this.ordered().cells;
  }

  /** The place of each item. */
  get places(): Int32Array {
    return this.ordered().places;
  }

  /** The tiles of each patch. */
  get cuts(): Box[][] {
    const runs = (from: number, end: number, length: number): Box[] =>
      Array.from({ length: Math.ceil((end - from) / length) }, (_, n) => ({
        from: [from + n * length, 0, 0],
        size: [Math.min(length, end - from - n * length), 1, 1],
      }));
    return runs(0, this.count, this.tileSize * Math.ceil(CELLS_PER_PATCH / (this.tileSize * this.weight))).map(
      ({ from, size }) => runs(from[0], from[0] + size[0], this.tileSize),
    );
  }

  private ordered(): { cells: Int32Array; places: Int32Array } {
    if (this.order) return this.order;
    const [cells, places] = [localOrder(this.positions(), this.tileSize), new Int32Array(this.count)];
    for (let place = 0; place < cells.length; place++) places[cells[place]] = place;
    return (this.order = { cells, places });
  }
}
