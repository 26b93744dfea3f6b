/** Grids whose x depends on i alone, y on j and z on k, each rising. Their kernels need not turn any vector. */
import { countOf, type Index } from "./indices.js";

/** Relative to the largest coordinate: what interpolating a patch or volume leaves. */
export const ROUND_OFF = 16 * Number.EPSILON;

/** Says whether a grid is rectilinear but for round-off, and if so removes that from its coordinates. */
export function straighten(coordinates: Float64Array, size: Index, dimensions: number): boolean {
  const strides = [1, size[0], size[0] * size[1]].slice(0, dimensions);
  /** A vertex's coordinate along an axis, as the edge from the first vertex has it. */
  const onEdge = (axis: number, vertex: number): number =>
    coordinates[3 * (Math.floor(vertex / strides[axis]) % size[axis]) * strides[axis] + axis];
  const count = countOf(size);
  for (const [axis, stride] of strides.entries()) {
    const tolerance = ROUND_OFF * Math.max(Math.abs(onEdge(axis, 0)), Math.abs(onEdge(axis, count - 1)));
    for (let n = 1; n < size[axis]; n++) if (onEdge(axis, n * stride) <= onEdge(axis, (n - 1) * stride)) return false;
    for (let n = 0; n < count; n++) if (Math.abs(coordinates[3 * n + axis] - onEdge(axis, n)) > tolerance) return false;
  }
  for (const axis of strides.keys()) for (let n = 0; n < count; n++) coordinates[3 * n + axis] = onEdge(axis, n);
  return true;
}
