import { InputError } from "../../gas/input/input-error.js";
import type { Surface } from "../geometry/surfaces.js";
import { Vector3 } from "../geometry/vector3.js";
import type { ClusterFunction } from "./clustering.js";
import { countOf, flat, forEachIn, indexFrom, ORIGIN, type Box, type Face, type Index } from "./indices.js";

/** Three numbers for each must fit in one array. */
const MOST_VERTICES = 2 ** 30;

/** Vertices in rows and columns. */
export class StructuredGrid {
  /** @internal The numbers of cells along i, j and k. */
  readonly cells: Index;
  /** @internal x, y and z of each vertex, with i changing fastest. */
  readonly coordinates: Float64Array;

  /** @param size The numbers of vertices along i, j and k. */
  private constructor(
    readonly size: Index,
    position: (vertex: Index) => Vector3,
  ) {
    if (countOf(size) > MOST_VERTICES) {
      throw new InputError(
        `a grid of ${size.join(" by ")} vertices is more than one block can hold (${MOST_VERTICES}).`,
      );
    }
    this.cells = indexFrom((axis) => Math.max(size[axis] - 1, 1));
    this.coordinates = new Float64Array(3 * countOf(size));
    forEachIn({ from: ORIGIN, size }, (vertex) => {
      const { x, y, z } = position(vertex);
      if (!Number.isFinite(x + y + z))
        throw new InputError(`the grid's vertex (${vertex.join(", ")}) is not a finite point.`);
      const at = 3 * flat(vertex, size);
      this.coordinates[at] = x;
      this.coordinates[at + 1] = y;
      this.coordinates[at + 2] = z;
    });
  }

  /** `niv` by `njv` vertices. The clustering of two opposite edges is blended linearly between them. */
  static onSurface(
    surface: Surface,
    niv: number,
    njv: number,
    clustering: Partial<Record<Face, ClusterFunction>> = {},
  ): StructuredGrid {
    if (![niv, njv].every((count) => Number.isInteger(count) && count >= 2)) {
      throw new InputError(`a grid needs whole numbers of vertices, 2 or more each way, not ${niv} by ${njv}.`);
    }
    const blended = (t: number, across: number, low?: ClusterFunction, high?: ClusterFunction): number => {
      const first = low?.eval(t) ?? t;
      return first + across * ((high?.eval(t) ?? t) - first);
    };
    const { north, east, south, west } = clustering;
    return new StructuredGrid([niv, njv, 1], ([i, j]) => {
      const [r, s] = [i / (niv - 1), j / (njv - 1)];
      return surface.eval(blended(r, s, south, north), blended(s, r, west, east));
    });
  }

  vertex(index: Index): Vector3 {
    const at = 3 * flat(index, this.size);
    return new Vector3(this.coordinates[at], this.coordinates[at + 1], this.coordinates[at + 2]);
  }

  /** @internal The grid of a box of cells. */
  part({ from, size }: Box): StructuredGrid {
    if (countOf(size) === countOf(this.cells)) return this;
    const vertices = indexFrom((axis) => Math.min(size[axis] + 1, this.size[axis]));
    return new StructuredGrid(vertices, (vertex) => this.vertex(indexFrom((axis) => from[axis] + vertex[axis])));
  }
}
