/** Ways to pick cells from a solution. */
import { InputError } from "../../core/input/input-error.js";
import type { CellAddress } from "../mesh/cell-address.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { facesAround } from "../mesh/grids/cell-geometry.js";
import type { Grid } from "../mesh/grids/grid.js";
import { indicesIn, ORIGIN, type Box } from "../mesh/grids/indices.js";
import type { Sample, Solution } from "./solution.js";

export function samplesIn(solution: Solution, block: number, box?: Box): Sample[] {
  const whole = { from: ORIGIN, size: solution.results.block(block).grid.cells };
  return indicesIn(box ?? whole).map((cell) => solution.sample({ block, cell }));
}

/** The cell whose centre is nearest. */
export function probe(solution: Solution, point: Vector3, warn: (message: string) => void): Sample {
  const { locator } = solution.results;
  const sample = solution.sample(locator.nearest(point));
  if (!locator.enclosing(point))
    warn(
      `the probe ${point.toString()} is outside the grid. The nearest cell, at ${sample.centre.toString()}, is used.`,
    );
  return sample;
}

const isSame = (a: CellAddress, b?: CellAddress): boolean =>
  a.block === b?.block && a.cell.every((n, axis) => n === b.cell[axis]);

/** The cells that hold `count` even points of a line, each once. Points outside the grid give none. */
export function alongLine(solution: Solution, from: Vector3, to: Vector3, count: number): Sample[] {
  const samples: Sample[] = [];
  for (let n = 0; n < count; n++) {
    const address = solution.results.locator.enclosing(from.towards(to, n / Math.max(count - 1, 1)));
    if (address && !isSame(address, samples.at(-1))) samples.push(solution.sample(address));
  }
  return samples;
}

export interface StreamPoint {
  readonly position: Vector3;
  /** Along the streamline from its seed, and negative upstream. */
  readonly distance: number;
  readonly sample: Sample;
}

/** Steps in one cell, and visits to it, beyond which a streamline has stalled or closed. */
const [MOST_STEPS_IN_CELL, MOST_VISITS] = [200, 2];

/** Follows each cell's own velocity, and notes where it enters the next. */
function followed(solution: Solution, seed: StreamPoint, sense: number): StreamPoint[] {
  const points: StreamPoint[] = [];
  const visits = new Map<string, number>();
  let { position, distance, sample } = seed;
  for (let steps = 0; steps < MOST_STEPS_IN_CELL; steps++) {
    const velocity = new Vector3(...sample.state.vel);
    if (velocity.abs() === 0) break;
    const { grid } = solution.results.block(sample.block);
    // A step covers a quarter of the cell in the direction that it crosses fastest.
    const length = 0.25 / crossingRate(grid, sample, velocity.unit());
    position = position.plus(velocity.unit().times(sense * length));
    distance += sense * length;
    const address = solution.results.locator.enclosing(position);
    if (!address) break;
    if (isSame(address, sample)) continue;
    const key = `${address.block} ${address.cell.join()}`;
    visits.set(key, (visits.get(key) ?? 0) + 1);
    if (Number(visits.get(key)) > MOST_VISITS) break;
    sample = solution.sample(address);
    points.push({ position, distance, sample });
    steps = 0;
  }
  return points;
}

function crossingRate(grid: Grid, { cell, centre }: Sample, direction: Vector3): number {
  const faces = facesAround(grid, cell).filter(({ area }) => area > 0);
  return Math.max(
    ...faces.map((face) => Math.abs(direction.dot(face.normal) / (2 * face.centre.minus(centre).dot(face.normal)))),
  );
}

/** The streamline through a point, from upstream to downstream. */
export function streamline(solution: Solution, position: Vector3): StreamPoint[] {
  const address = solution.results.locator.enclosing(position);
  if (!address) throw new InputError(`the streamline's point ${position.toString()} is outside the grid.`);
  const seed = { position, distance: 0, sample: solution.sample(address) };
  return [...followed(solution, seed, -1).toReversed(), seed, ...followed(solution, seed, 1)];
}

export interface Norms {
  readonly L1: number;
  readonly L2: number;
  readonly Linf: number;
  readonly peak: Vector3;
}

/** The mean and root-mean-square by volume, and the largest magnitude with its place. */
export function norms(samples: readonly Sample[], of: (sample: Sample) => number): Norms {
  if (samples.length === 0) throw new InputError("there are no cells in that region.");
  let [volume, first, second, Linf, peak] = [0, 0, 0, -1, samples[0].centre];
  for (const sample of samples) {
    const size = Math.abs(of(sample));
    volume += sample.volume;
    first += sample.volume * size;
    second += sample.volume * size * size;
    if (size > Linf) [Linf, peak] = [size, sample.centre];
  }
  return { L1: first / volume, L2: Math.sqrt(second / volume), Linf, peak };
}
