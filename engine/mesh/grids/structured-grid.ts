import { InputError } from "../../../core/input/input-error.js";
import { counted, LIMITS, shownSize } from "../../../core/input/limits.js";
import { memoryLimit } from "../../../core/memory-limit.js";
import type { Surface } from "../geometry/surfaces.js";
import { Vector3 } from "../geometry/vector3.js";
import type { Volume } from "../geometry/volumes.js";
import { CORNERS } from "../interfaces/face-pairing.js";
import type { ClusterFunction } from "./clustering.js";
import { countOf, flat, forEachIn, indexFrom, ORIGIN, withEntry, type Box, type Face, type Index } from "./indices.js";
import { straighten } from "./rectilinear.js";
import { cornersAt, structuredCell } from "./structured-cells.js";

/** For each axis, the four edges of a volume that run along it, named for their corners. The first other axis changes fastest. */
export const EDGES = [
  ["edge01", "edge32", "edge45", "edge76"],
  ["edge03", "edge12", "edge47", "edge56"],
  ["edge04", "edge15", "edge37", "edge26"],
] as const;

/** The clustering of two opposite edges, blended linearly between them. */
function blended(t: number, across: number, low?: ClusterFunction, high?: ClusterFunction): number {
  const first = low?.eval(t) ?? t;
  return first + across * ((high?.eval(t) ?? t) - first);
}

function checkCounts(counts: readonly number[]): void {
  if (counts.every((count) => Number.isInteger(count) && count >= 2)) return;
  throw new InputError(`a grid needs whole numbers of vertices, 2 or more each way, not ${counts.join(" by ")}.`);
}

const VERTEX_BYTES = 3 * Float64Array.BYTES_PER_ELEMENT;
/** Every machine has this much memory, so a smaller grid need not ask. */
const MODEST_BYTES = 2 ** 26;

function checkSize(size: Index): void {
  const [count, bytes] = [countOf(size), VERTEX_BYTES * countOf(size)];
  const refuse = (cause: string): never => {
    throw new InputError(`a grid of ${size.join(" by ")} vertices ${cause}. Give it fewer.`);
  };
  if (bytes < MODEST_BYTES) return;
  if (count > LIMITS.vertices)
    refuse(`has ${counted(count)}, which is more than one block can hold (${counted(LIMITS.vertices)})`);
  const memory = memoryLimit();
  if (bytes > memory)
    refuse(`needs ${shownSize(bytes)} for them alone, and this machine's memory is ${shownSize(memory)}`);
}

/** Of cells along the grid's diagonal, most decide. Whether all agree is for `checkCells`. */
function handednessOf(grid: StructuredGrid): 1 | -1 {
  const signs = [0.1, 0.3, 0.5, 0.7, 0.9].map((t) =>
    Math.sign(
      structuredCell(
        cornersAt(
          grid,
          indexFrom((axis) => Math.floor(t * grid.cells[axis])),
        ),
      ).size,
    ),
  );
  return signs.filter((sign) => sign < 0).length > signs.length / 2 ? -1 : 1;
}

/** Vertices in rows, columns and, in 3D, layers. */
export class StructuredGrid {
  /** @internal The numbers of cells along i, j and k. */
  readonly cells: Index;
  /** @internal */
  readonly dimensions: number;
  /** @internal x, y and z of each vertex, with i changing fastest. */
  readonly coordinates: Float64Array;
  /** @internal */
  readonly rectilinear: boolean;
  /** @internal −1 if i, j and k are left-handed. Volumes and normals allow for that, so faces keep the names of the file. */
  readonly handedness: 1 | -1;

  /** The geometry between the vertices, if that is known. */
  private readonly mapping?: (index: Index) => Vector3;

  /**
   * @param size The numbers of vertices along i, j and k.
   * @param source Points that were `read` have straight cells. A grid that was `drawn` must be right-handed.
   */
  private constructor(
    readonly size: Index,
    position: (vertex: Index) => Vector3,
    source: "read" | "drawn" | "derived",
  ) {
    checkSize(size);
    this.cells = indexFrom((axis) => Math.max(size[axis] - 1, 1));
    this.dimensions = size[2] > 1 ? 3 : 2;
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
    this.mapping = source === "read" ? undefined : position;
    this.rectilinear = straighten(this.coordinates, size, this.dimensions);
    this.handedness = source === "drawn" ? 1 : handednessOf(this);
  }

  /** @internal */
  static of(size: Index, position: (vertex: Index) => Vector3): StructuredGrid {
    return new StructuredGrid(size, position, "read");
  }

  /** @internal The same, where `position` also takes indices between the vertices. */
  static curved(size: Index, position: (index: Index) => Vector3): StructuredGrid {
    return new StructuredGrid(size, position, "derived");
  }

  /** `niv` by `njv` vertices. The clustering of two opposite edges is blended linearly between them. */
  static onSurface(
    surface: Surface,
    niv: number,
    njv: number,
    clustering: Partial<Record<Face, ClusterFunction>> = {},
  ): StructuredGrid {
    checkCounts([niv, njv]);
    const { north, east, south, west } = clustering;
    return new StructuredGrid(
      [niv, njv, 1],
      ([i, j]) => {
        const [r, s] = [i / (niv - 1), j / (njv - 1)];
        return surface.eval(blended(r, s, south, north), blended(s, r, west, east));
      },
      "drawn",
    );
  }

  /** `niv` by `njv` by `nkv` vertices. The clustering of four parallel edges is blended bilinearly between them. */
  static inVolume(
    volume: Volume,
    niv: number,
    njv: number,
    nkv: number,
    clustering: Partial<Record<(typeof EDGES)[number][number], ClusterFunction>> = {},
  ): StructuredGrid {
    const size: Index = [niv, njv, nkv];
    checkCounts(size);
    const functions = EDGES.map((edges) => edges.map((edge) => clustering[edge]));
    const clustered = (axis: number, t: number, first: number, second: number): number => {
      const edges = functions[axis];
      const near = blended(t, first, edges[0], edges[1]);
      return near + second * (blended(t, first, edges[2], edges[3]) - near);
    };
    return new StructuredGrid(
      size,
      (vertex) => {
        const r = vertex[0] / (niv - 1);
        const s = vertex[1] / (njv - 1);
        const t = vertex[2] / (nkv - 1);
        return volume.eval(clustered(0, r, s, t), clustered(1, s, r, t), clustered(2, t, r, s));
      },
      "drawn",
    );
  }

  vertex(index: Index): Vector3 {
    const at = 3 * flat(index, this.size);
    return new Vector3(this.coordinates[at], this.coordinates[at + 1], this.coordinates[at + 2]);
  }

  /** @internal At any indices, whole or not. Without a geometry, its cells are straight. */
  pointAt(index: Index): Vector3 {
    if (Number.isInteger(index[0]) && Number.isInteger(index[1]) && Number.isInteger(index[2]))
      return this.vertex(index);
    return this.mapping ? this.mapping(index) : this.betweenVertices(index);
  }

  /** @internal Linear interpolation along each axis. */
  betweenVertices(index: Index): Vector3 {
    const axis = index.findIndex((n) => !Number.isInteger(n));
    if (axis < 0) return this.vertex(index);
    const low = Math.floor(index[axis]);
    const [before, after] = [low, low + 1].map((n) => this.betweenVertices(withEntry(index, axis, n)));
    return before.towards(after, index[axis] - low);
  }

  /** @internal The vertex at one of {@link CORNERS}. */
  corner(n: number): Vector3 {
    return this.vertex(indexFrom((axis) => CORNERS[n][axis] * (this.size[axis] - 1)));
  }

  /** @internal The grid of a box of cells. */
  part({ from, size }: Box): StructuredGrid {
    if (countOf(size) === countOf(this.cells)) return this;
    const vertices = indexFrom((axis) => Math.min(size[axis] + 1, this.size[axis]));
    return StructuredGrid.curved(vertices, (index) => this.pointAt(indexFrom((axis) => from[axis] + index[axis])));
  }
}
