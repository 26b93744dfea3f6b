/** How well shaped a grid's cells are. */
import type { Vector3 } from "../geometry/vector3.js";
import { cellShape, facesAround, type FaceShape } from "./cell-geometry.js";
import type { Grid } from "./grid.js";
import { countOf, forEachIn, ORIGIN } from "./indices.js";

/** One measure, which is larger for a worse cell. */
export class Measure {
  worst = -Infinity;
  /** The centre of the worst cell. */
  where?: Vector3;
  private total = 0;
  private count = 0;

  get mean(): number {
    return this.total / this.count;
  }

  add(value: number, centre: Vector3): void {
    if (value > this.worst) [this.worst, this.where] = [value, centre];
    this.total += value;
    this.count += 1;
  }
}

export interface Quality {
  readonly cells: number;
  /** The least, the most and the total of the volumes, or in 2D of the areas. */
  readonly sizes: { least: number; most: number; total: number };
  /** The distance from a cell's centre to its furthest face, over that to the plane of its nearest. */
  readonly aspect: Measure;
  /** The largest angle, in degrees, between a face's normal and the line through the centres on its two sides. */
  readonly obliquity: Measure;
  /** The largest ratio of a neighbour's size to the cell's own. */
  readonly growth: Measure;
}

export function aspectRatio(centre: Vector3, faces: readonly FaceShape[]): number {
  let [furthest, nearest] = [0, Infinity];
  for (const face of faces) {
    if (face.area === 0) continue;
    const toFace = face.centre.minus(centre);
    furthest = Math.max(furthest, toFace.abs());
    nearest = Math.min(nearest, Math.abs(toFace.dot(face.normal)));
  }
  return furthest / nearest;
}

export function qualityOf(grids: readonly Grid[]): Quality {
  const sizes = { least: Infinity, most: -Infinity, total: 0 };
  const [aspect, obliquity, growth] = [new Measure(), new Measure(), new Measure()];
  for (const grid of grids) {
    forEachIn({ from: ORIGIN, size: grid.cells }, (cell) => {
      const { centre, size } = cellShape(grid, cell);
      const faces = facesAround(grid, cell);
      let [cosine, largest] = [1, size];
      for (const face of faces) {
        if (face.area === 0 || !face.beyond) continue;
        const other = cellShape(grid, face.beyond);
        const span = other.centre.minus(centre);
        cosine = Math.min(cosine, span.dot(face.normal) / span.abs());
        largest = Math.max(largest, other.size);
      }
      aspect.add(aspectRatio(centre, faces), centre);
      obliquity.add((180 / Math.PI) * Math.acos(Math.max(cosine, -1)), centre);
      growth.add(largest / size, centre);
      sizes.least = Math.min(sizes.least, size);
      sizes.most = Math.max(sizes.most, size);
      sizes.total += size;
    });
  }
  return { cells: grids.reduce((count, { cells }) => count + countOf(cells), 0), sizes, aspect, obliquity, growth };
}
