/**
 * Gradients of stored results, by least squares weighted with the inverse square of distance. They are exact for a
 * linear field, reach across the joins of blocks, and are one-sided at other boundaries.
 */
import { solveLinear } from "../../core/numerics/dense-solve.js";
import { boundaryFaceAt } from "../boundaries/boundary-faces.js";
import type { CellAddress } from "../mesh/cell-address.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { faceWidth } from "../mesh/grids/cell-geometry.js";
import { cellsAlong, diagonalOf, sidesOf, type Grid, type Side } from "../mesh/grids/grid.js";
import { contains, flat, moved, ORIGIN } from "../mesh/grids/indices.js";
import { PointTree } from "../mesh/grids/point-tree.js";
import { UnstructuredGrid } from "../mesh/grids/unstructured/unstructured-grid.js";
import type { SideNote } from "../output/side-notes.js";

interface Block {
  readonly grid: Grid;
  readonly centres: Float64Array;
  readonly notes: Partial<Record<Side, SideNote>>;
}

/** A gradient is the sum over these of `weight` times the difference from the cell's own value. */
export interface GradientTerm {
  readonly neighbour: CellAddress;
  readonly weight: Vector3;
}

const keyOf = ({ block, cell }: CellAddress): string => `${block} ${cell.join()}`;

/** The cells that touch each cell at a join. The two sides of a periodic join lie apart, and so do not. */
function neighboursAtJoins(blocks: readonly Block[]): Map<string, CellAddress[]> {
  const faces = blocks.flatMap(({ grid, notes }, block) =>
    sidesOf(grid)
      .filter((side) => notes[side]?.kind === "join")
      .flatMap((side) =>
        cellsAlong(grid, side).map((cell, place) => ({ block, ...boundaryFaceAt(grid, side, cell, place, false) })),
      ),
  );
  const neighbours = new Map<string, CellAddress[]>();
  if (faces.length === 0) return neighbours;
  const tree = new PointTree(Float64Array.from(faces.flatMap(({ centre }) => centre.components())));
  faces.forEach((face, n) => {
    const other = faces[tree.nearest(face.centre, n)] as typeof face | undefined;
    if (!other || other.outward.dot(face.outward) > -0.5) return;
    if (other.centre.distanceTo(face.centre) > 0.5 * faceWidth(face.area, blocks[0].grid.dimensions)) return;
    neighbours.set(keyOf(face), [...(neighbours.get(keyOf(face)) ?? []), { block: other.block, cell: other.cell }]);
  });
  return neighbours;
}

/** Added to the normal equations, so that a grid that is one cell thick has no gradient across it. */
const REGULARISATION = 1e-12;

export class GradientStencils {
  private readonly joined: Map<string, CellAddress[]>;
  /** Nodes of two elements that are closer than this are at one place, and their difference is a jump. */
  private readonly leastDistance: number;

  constructor(private readonly blocks: readonly Block[]) {
    this.joined = neighboursAtJoins(blocks);
    this.leastDistance = 1e-12 * diagonalOf(blocks.map(({ grid }) => grid));
  }

  termsAt(address: CellAddress): GradientTerm[] {
    const centre = this.centreOf(address);
    const rows = this.stencilOf(address)
      .map((neighbour) => ({ neighbour, offset: this.centreOf(neighbour).minus(centre) }))
      .filter(({ offset }) => offset.abs() > this.leastDistance);
    const { dimensions } = this.blocks[0].grid;
    const weighted = rows.map(({ offset }) => offset.times(1 / offset.dot(offset)).components());
    const offsets = rows.map(({ offset }) => offset.components());
    const axes = [0, 1, 2].slice(0, dimensions);
    const weights = solveLinear(
      axes.map((a) => [
        ...axes.map((b) => offsets.reduce((sum, d, n) => sum + weighted[n][a] * d[b], a === b ? REGULARISATION : 0)),
        ...weighted.map((d) => d[a]),
      ]),
    );
    return rows.map(({ neighbour }, n) => ({ neighbour, weight: new Vector3(...weights.map((row) => row[n])) }));
  }

  private centreOf({ block, cell }: CellAddress): Vector3 {
    const { centres, grid } = this.blocks[block];
    return Vector3.at(centres, flat(cell, grid.cells));
  }

  private beyondFaces(address: CellAddress): CellAddress[] {
    const { block, cell } = address;
    const { grid } = this.blocks[block];
    const found: CellAddress[] = [];
    if (grid instanceof UnstructuredGrid) {
      for (const face of grid.facesOf(cell[0]))
        if (grid.across[face] >= 0) found.push({ block, cell: [grid.cellOf(grid.across[face]), 0, 0] });
    } else {
      for (let face = 0; face < 2 * grid.dimensions; face++) {
        const next = moved(cell, face >> 1, face % 2 === 1 ? 1 : -1);
        if (contains({ from: ORIGIN, size: grid.cells }, next)) found.push({ block, cell: next });
      }
      if (found.length === 2 * grid.dimensions) return found;
    }
    return [...found, ...(this.joined.get(keyOf(address)) ?? [])];
  }

  /** A triangle or a tetrahedron has too few neighbours for a smooth gradient, and so takes theirs too. */
  private stencilOf(address: CellAddress): CellAddress[] {
    const { grid } = this.blocks[address.block];
    const near = this.beyondFaces(address);
    if (!(grid instanceof UnstructuredGrid) || grid.facesOf(address.cell[0]).length === 2 * grid.dimensions)
      return near;
    const all = [...near, ...near.flatMap((neighbour) => this.beyondFaces(neighbour))];
    return [...new Map(all.map((one) => [keyOf(one), one])).values()];
  }
}
