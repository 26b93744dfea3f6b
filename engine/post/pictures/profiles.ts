/** The flow along a straight line. */
import { InputError } from "../../../core/input/input-error.js";
import type { CellAddress } from "../../mesh/cell-address.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { boundsOf } from "../../mesh/grids/grid.js";
import { flat } from "../../mesh/grids/indices.js";
import { UnstructuredGrid } from "../../mesh/grids/unstructured/unstructured-grid.js";
import { Solution } from "../solution.js";
import type { ReportedVariable } from "../variables.js";
import { chartsOf, type Chart } from "./chart.js";
import type { Subject } from "./subject.js";

export type Line = readonly [from: Vector3, to: Vector3];

/** The line is sampled at even intervals, and then bisected between any two samples that are in different cells. */
const [FIRST_POINTS, HALVINGS] = [256, 12];

const keyOf = (address?: CellAddress): string => (address ? `${address.block} ${address.cell.join()}` : "");

/** The cells on a line, however thin, in a list for each stretch of it that is in the grid. */
function cellsOn({ locator }: Subject, [from, to]: Line): CellAddress[][] {
  const stretches: CellAddress[][] = [[]];
  const cellAt = (t: number): CellAddress | undefined => locator.enclosing(from.towards(to, t));
  let last: CellAddress | undefined;
  const reach = (start: number, end: number, cell: CellAddress | undefined, halvings: number): void => {
    if (keyOf(cell) === keyOf(last)) return;
    if (halvings > 0) {
      const middle = (start + end) / 2;
      reach(start, middle, cellAt(middle), halvings - 1);
      return reach(middle, end, cell, halvings - 1);
    }
    if (cell) stretches[stretches.length - 1].push(cell);
    else stretches.push([]);
    last = cell;
  };
  for (let n = 0; n <= FIRST_POINTS; n++)
    reach((n - 1) / FIRST_POINTS, n / FIRST_POINTS, cellAt(n / FIRST_POINTS), n && HALVINGS);
  return stretches.filter((stretch) => stretch.length > 0);
}

/** Each cell is plotted at the projection of its centre onto the line. There is a curve for each snapshot. */
export function profileCharts(
  subject: Subject,
  line: Line,
  snapshots: readonly number[],
  variables: readonly ReportedVariable[],
): Chart[] {
  const [from, to] = line;
  const direction = to.minus(from).unit();
  const axis = direction.components().findIndex((part) => Math.abs(part) > 1 - 1e-12);
  const placeOf = ({ block, cell }: CellAddress): number => {
    const centre = Vector3.at(subject.blocks[block].centres, flat(cell, subject.blocks[block].grid.cells));
    return axis < 0 ? centre.minus(from).dot(direction) : centre.components()[axis];
  };
  const cells = cellsOn(subject, line).flatMap((stretch, n) => [
    ...(n > 0 ? [undefined] : []),
    ...stretch.sort((a, b) => placeOf(a) - placeOf(b)),
  ]);
  if (cells.length === 0) {
    const [low, high] = boundsOf(subject.blocks.map(({ grid }) => grid)).map(String);
    throw new InputError(
      `the line from ${from.toString()} to ${to.toString()} has no point in the grid, which lies between ${low} and ${high}.`,
    );
  }
  const x = cells.map((cell) => (cell ? placeOf(cell) : NaN));
  const bySnapshot = snapshots.map((index) => {
    const solution = new Solution(subject, index);
    return variables.map(({ of }) => ({
      name: subject.momentOf(solution),
      x,
      y: cells.map((cell) => (cell ? of(solution.sample(cell)) : NaN)),
    }));
  });
  return chartsOf(
    axis < 0 ? { name: "Distance along the line", units: "m", keys: ["s", "distance"] } : subject.axisLabel(axis),
    variables.map(({ name }, v) => ({ name, curves: bySnapshot.map((curves) => curves[v]) })),
  );
}

/** A tube has no more cells or elements across it than this, and at least `SLENDERNESS` times as many along it. */
const [MOST_ACROSS, SLENDERNESS] = [3, 8];

/** The line along the middle of a straight grid that is one-dimensional in all but name, as a shock tube's is. */
export function tubeAxis({ blocks, degree = 0, dimensions }: Subject): Line | undefined {
  const grids = blocks.map(({ grid }) => grid);
  if (grids.some((grid) => grid instanceof UnstructuredGrid || !grid.rectilinear)) return undefined;
  const [low, high] = boundsOf(grids);
  const counts = [0, 1, 2].slice(0, dimensions).map((d) => {
    const planes = new Set<number>();
    for (const { coordinates } of grids)
      for (let n = d; n < coordinates.length; n += 3) planes.add(Math.fround(coordinates[n]));
    return (planes.size - 1) / (degree + 1);
  });
  const along = counts.indexOf(Math.max(...counts));
  if (counts.some((count, d) => d !== along && (count > MOST_ACROSS || SLENDERNESS * count > counts[along])))
    return undefined;
  // Just off the middle, where there may be a face.
  const middle = low.towards(high, 0.499999).components();
  const end = (corner: Vector3): Vector3 => new Vector3(...middle.with(along, corner.components()[along]));
  return [end(low), end(high)];
}
