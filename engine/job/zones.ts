/** Boxes in which the flow is treated differently. */
import type { Site } from "../../core/input/readers.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import { cellShape, facesAround } from "../mesh/grids/cell-geometry.js";
import { boundsOf, type Grid } from "../mesh/grids/grid.js";
import { countOf, unflat, type Index } from "../mesh/grids/indices.js";

/** `p0` and `p1` are opposite corners. In 2D, z does not count. */
export interface Zone {
  readonly p0: Vector3;
  readonly p1: Vector3;
  /** Where it was declared, for messages. */
  readonly site: Site;
}

export class Zones {
  /** If there are any, gas reacts only in these. */
  readonly reaction: Zone[] = [];
  /** Reactions go at the rates of `T`. */
  readonly ignition: (Zone & { readonly T: number })[] = [];
  readonly firstOrder: Zone[] = [];
}

export function zoneAt<Z extends Pick<Zone, "p0" | "p1">>(
  zones: readonly Z[],
  point: Vector3,
  dimensions: number,
): Z | undefined {
  const coordinates = point.components(dimensions);
  return zones.find(({ p0, p1 }) =>
    coordinates.every((x, d) => (x - p0.components()[d]) * (x - p1.components()[d]) <= 0),
  );
}

/** Whether a zone holds the centre of any of a grid's cells, or with `orFaces` of any of their faces. */
export function reaches(zone: Zone, grid: Grid, orFaces: boolean): boolean {
  const [low, high, p0, p1] = [...boundsOf([grid]), zone.p0, zone.p1].map((point) => point.components(grid.dimensions));
  if (low.some((least, d) => Math.max(p0[d], p1[d]) < least || Math.min(p0[d], p1[d]) > high[d])) return false;
  const holds = ({ centre }: { centre: Vector3 }): boolean => zoneAt([zone], centre, grid.dimensions) !== undefined;
  const any = (test: (cell: Index) => boolean): boolean => {
    for (let n = 0; n < countOf(grid.cells); n++) if (test(unflat(n, grid.cells))) return true;
    return false;
  };
  return any((cell) => holds(cellShape(grid, cell))) || (orFaces && any((cell) => facesAround(grid, cell).some(holds)));
}
