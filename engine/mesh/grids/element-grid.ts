/** A structured block whose cells are curved elements. Each is the polynomial through the block's geometry at Lobatto's points. */
import { Vector3 } from "../geometry/vector3.js";
import { countOf, flat, forEachIn, indexFrom, ORIGIN, type Index } from "./indices.js";
import { StructuredGrid } from "./structured-grid.js";
import type { LineOperators } from "../../../core/numerics/line-operators.js";
import { interpolating, lobattoRule, type Matrix } from "../../../core/numerics/quadrature.js";

export class ElementGrid {
  readonly degree: number;
  /** The numbers of an element's nodes along i, j and k. */
  readonly size: Index;
  /** Gives the values at the nodes from those at Lobatto's points. */
  readonly toNodes: Matrix;
  private readonly lobatto: readonly number[];
  /** Those points, which neighbouring elements share. */
  private readonly lattice: StructuredGrid;

  /**
   * @param counts The numbers of elements along i, j and k.
   * @param pointAt The geometry, at indices between the vertices.
   */
  constructor(
    readonly counts: Index,
    readonly dimensions: number,
    readonly line: LineOperators,
    pointAt: (index: Index) => Vector3,
  ) {
    const degree = (this.degree = line.nodes.length - 1);
    const lobatto = (this.lobatto = lobattoRule(degree).nodes);
    this.size = indexFrom((axis) => (axis < dimensions ? degree + 1 : 1));
    this.toNodes = line.nodes.map((x) => interpolating(lobatto, x));
    const place = (n: number): number => Math.floor(n / degree) + 0.5 * (1 + lobatto[n % degree]);
    this.lattice = StructuredGrid.of(
      indexFrom((axis) => counts[axis] * (this.size[axis] - 1) + 1),
      (point) => pointAt(indexFrom((axis) => place(point[axis]))),
    );
  }

  get rectilinear(): boolean {
    return this.lattice.rectilinear;
  }

  get handedness(): number {
    return this.lattice.handedness;
  }

  /** The element that has a node, given by its index in the whole block. */
  elementOf(node: Index): Index {
    return indexFrom((axis) => Math.floor(node[axis] / this.size[axis]));
  }

  /** x, y and z at an element's Lobatto points, with i changing fastest. */
  pointsOf(element: Index): Float64Array[] {
    const arrays = ORIGIN.map(() => new Float64Array(countOf(this.size)));
    let n = 0;
    forEachIn({ from: indexFrom((axis) => element[axis] * this.degree), size: this.size }, (point) => {
      const at = 3 * flat(point, this.lattice.size);
      for (let d = 0; d < 3; d++) arrays[d][n] = this.lattice.coordinates[at + d];
      n++;
    });
    return arrays;
  }

  /** Where a node is or, given an axis and an `end` of −1 or 1, where its line meets that face of its element. */
  positionOf(node: Index, face?: { axis: number; end: number }): Vector3 {
    return this.within(this.elementOf(node), (axis) =>
      axis === face?.axis ? interpolating(this.lobatto, face.end) : this.toNodes[node[axis] % this.size[axis]],
    );
  }

  /** A grid with a cell around each node, as wide as its weight. Results, conditions and joins all see the block so. */
  subcells(): StructuredGrid {
    const { size, counts } = this;
    const edges = this.line.weights.reduce((past, weight, n) => [...past, past[n] + weight], [-1]).with(-1, 1);
    const toEdges = edges.map((x) => interpolating(this.lobatto, x));
    const vertices = indexFrom((axis) => (axis < this.dimensions ? counts[axis] * size[axis] + 1 : 1));
    return StructuredGrid.of(vertices, (vertex) => {
      const element = indexFrom((axis) => Math.min(Math.floor(vertex[axis] / size[axis]), counts[axis] - 1));
      return this.within(element, (axis) => toEdges[vertex[axis] - element[axis] * size[axis]]);
    });
  }

  private within(element: Index, weightsAlong: (axis: number) => readonly number[]): Vector3 {
    const [is, js, ks] = ORIGIN.map((_, axis) => (axis < this.dimensions ? weightsAlong(axis) : [1]));
    const { coordinates, size } = this.lattice;
    const first = this.degree * flat(element, size);
    let [x, y, z] = [0, 0, 0];
    for (let k = 0; k < ks.length; k++) {
      for (let j = 0; j < js.length; j++) {
        for (let i = 0; i < is.length; i++) {
          const at = 3 * (first + i + size[0] * (j + size[1] * k));
          const weight = is[i] * js[j] * ks[k];
          x += weight * coordinates[at];
          y += weight * coordinates[at + 1];
          z += weight * coordinates[at + 2];
        }
      }
    }
    return new Vector3(x, y, z);
  }
}
