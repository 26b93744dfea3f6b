import { Vector3 } from "../../geometry/vector3.js";
import type { Index } from "../indices.js";
import { NO_FACE, type Connections } from "./connections.js";
import type { Elements } from "./elements.js";
import { SHAPES } from "./shapes.js";

/** Some of the faces that have no cell beyond them. */
export interface GridBoundary {
  readonly name: string;
  readonly faces: Int32Array;
  /** Whether the name is only that of a structured grid's face, and not one that somebody chose. */
  readonly unnamed?: boolean;
}

/** @internal */
export interface GridParts {
  readonly coordinates: Float64Array;
  readonly elements: Elements;
  readonly connections: Connections;
  readonly centres: Float64Array;
  readonly sizes: Float64Array;
  readonly boundaries: readonly GridBoundary[];
  readonly innerNames?: readonly string[];
}

/** Cells of any shapes, in the order of their file. Face number `slots * cell + slot` is that slot of that cell. */
export class UnstructuredGrid {
  readonly dimensions: number;
  /** @internal The cells stand in one row, so that cell n has the index [n, 0, 0]. */
  readonly cells: Index;
  /** @internal x, y and z of each vertex. */
  readonly coordinates: Float64Array;
  /** @internal None is inside out. */
  readonly elements: Elements;
  /** @internal The most faces that any cell has. */
  readonly slots: number;
  /** @internal For each face, the same face as the next cell has it, or else `OUTSIDE` or `NO_FACE`. */
  readonly across: Int32Array;
  /** @internal x, y and z of each cell's centroid. */
  readonly centres: Float64Array;
  /** @internal Volumes, or in 2D areas. */
  readonly sizes: Float64Array;
  /** @internal */
  readonly boundaries: readonly GridBoundary[];
  /** @internal The names of groups whose faces all lie between cells. */
  readonly innerNames: readonly string[];

  /** @internal */
  constructor(private readonly parts: GridParts) {
    ({ coordinates: this.coordinates, elements: this.elements, boundaries: this.boundaries } = parts);
    ({ centres: this.centres, sizes: this.sizes, innerNames: this.innerNames = [] } = parts);
    ({ slots: this.slots, across: this.across } = parts.connections);
    this.dimensions = SHAPES[this.elements.types[0]].dimensions;
    this.cells = [this.sizes.length, 1, 1];
  }

  /** @internal */
  withBoundaries(boundaries: readonly GridBoundary[]): UnstructuredGrid {
    return new UnstructuredGrid({ ...this.parts, boundaries });
  }

  /** @internal */
  vertex(n: number): Vector3 {
    return Vector3.at(this.coordinates, n);
  }

  /** @internal The cell that a face belongs to. */
  cellOf(face: number): number {
    return Math.floor(face / this.slots);
  }

  /** @internal The faces of a cell, leaving out any that has collapsed to an edge or a point. */
  facesOf(cell: number): number[] {
    const faces: number[] = [];
    for (let face = cell * this.slots; face < (cell + 1) * this.slots; face++)
      if (this.across[face] !== NO_FACE) faces.push(face);
    return faces;
  }

  /** @internal The numbers of a face's vertices. */
  faceCorners(face: number): number[] {
    const cell = this.cellOf(face);
    const { types, starts, corners } = this.elements;
    return SHAPES[types[cell]].faces[face % this.slots].map((corner) => corners[starts[cell] + corner]);
  }
}
