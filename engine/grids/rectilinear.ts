/** Grids whose x depends on i alone, y on j and z on k, each rising. Their kernels need not turn any vector. */
import { countOf, flat, ORIGIN, withEntry, type Index } from "./indices.js";

/** Relative to the largest coordinate: what interpolating a patch or volume leaves. */
const ROUND_OFF = 16 * Number.EPSILON;

/** Says whether a grid is rectilinear but for round-off, and if so removes that from its coordinates. */
export function straighten(coordinates: Float64Array, size: Index, dimensions: number): boolean {
  const lines = size
    .slice(0, dimensions)
    .map((length, axis) =>
      Float64Array.from({ length }, (_, n) => coordinates[3 * flat(withEntry(ORIGIN, axis, n), size) + axis]),
    );
  /** Whether `holds` is true of each vertex's coordinate along an axis, given its place and its value on the line. */
  const everywhere = (axis: number, holds: (at: number, value: number) => boolean): boolean => {
    const [line, stride] = [lines[axis], flat(withEntry(ORIGIN, axis, 1), size)];
    for (let n = 0; n < countOf(size); n++)
      if (!holds(3 * n + axis, line[Math.floor(n / stride) % line.length])) return false;
    return true;
  };
  const isStraight = (line: Float64Array, axis: number): boolean => {
    const tolerance = ROUND_OFF * Math.max(Math.abs(line[0]), Math.abs(line[line.length - 1]));
    const rises = line.every((value, n) => n === 0 || value > line[n - 1]);
    return rises && everywhere(axis, (at, value) => Math.abs(coordinates[at] - value) <= tolerance);
  };
  return (
    lines.every(isStraight) &&
    lines.every((_, axis) => everywhere(axis, (at, value) => (coordinates[at] = value) === value))
  );
}
