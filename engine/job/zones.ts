/** Boxes in which the flow is treated differently. */
import type { Vector3 } from "../geometry/vector3.js";

/** `p0` and `p1` are opposite corners. In 2D, z does not count. */
export interface Zone {
  readonly p0: Vector3;
  readonly p1: Vector3;
}

export class Zones {
  /** If there are any, gas reacts only in these. */
  readonly reaction: Zone[] = [];
  /** Reactions go at the rates of `T`. */
  readonly ignition: (Zone & { readonly T: number })[] = [];
  readonly firstOrder: Zone[] = [];
}

export function zoneAt<Z extends Zone>(zones: readonly Z[], point: Vector3, dimensions: number): Z | undefined {
  const coordinates = point.components(dimensions);
  return zones.find(({ p0, p1 }) =>
    coordinates.every((x, d) => (x - p0.components()[d]) * (x - p1.components()[d]) <= 0),
  );
}
