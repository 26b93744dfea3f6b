/** Finite volumes with a two-point flux, on a line of cells: a conservative part of order 2, 4 or 6, and TeCNO's dissipation. */
import { dissipation } from "../equations/navier-stokes/entropy/dissipation.js";
import { pointOf, type Point } from "../equations/navier-stokes/entropy/variables.js";
import { FLUX_CALCULATORS } from "../equations/navier-stokes/fluxes/calculators.js";
import { seenFromFace } from "../equations/navier-stokes/fluxes/face-frame.js";
import { combination, type Conserved, type State, type Vector } from "../equations/navier-stokes/state.js";
import type { TwoPointFlux } from "../equations/navier-stokes/fluxes/two-point.js";
import { reconstructionStrength, throughFace, type FaceGeometry } from "./face-kernels.js";
import type { Physics } from "./physics.js";

/** By order, the weight of the pairs that are 2 and 3 cells apart (LeFloch, Mercier and Rohde 2002). Neighbours have the rest. */
const FAR_WEIGHTS: Readonly<Record<number, readonly number[]>> = { 2: [], 4: [-1 / 6], 6: [-3 / 10, 1 / 30] };

interface Line {
  /** Equally many on each side of the face. */
  readonly cells: readonly State[];
  /** The face, in the middle of those that the flux's pairs span. */
  readonly faces: readonly FaceGeometry[];
  readonly shocked: readonly number[];
  readonly reconstructs: readonly number[];
}

/**
 * The sum over the pairs of cells that span the face. A pair has the mean of the area vectors between its cells, and so the same
 * flux at each. The nearest pair has what is left of the face's own. That keeps entropy, and a uniform flow, on any grid.
 */
function conservative({ gas, settings }: Physics, points: readonly Point[], faces: readonly FaceGeometry[]): Conserved {
  const twoPoint = FLUX_CALCULATORS[settings.flux_calculator].twoPoint as TwoPointFlux;
  const [left, own] = [points.length / 2 - 1, (faces.length - 1) / 2];
  const areas = faces.map(({ normal, area }) => normal.map((n) => area * n));
  const total = (vectors: readonly Vector[], weight: number): Vector =>
    areas[0].map((_, d) => weight * vectors.reduce((sofar, vector) => sofar + vector[d], 0));
  const far = FAR_WEIGHTS[settings.flux_order].flatMap((weight, n) =>
    Array.from({ length: n + 2 }, (_, back) => ({
      from: left - back,
      to: left - back + n + 2,
      area: total(areas.slice(own - back, own - back + n + 2), weight / (n + 2)),
    })),
  );
  const taken = total(
    far.map(({ area }) => area),
    1,
  );
  const pairs = [{ from: left, to: left + 1, area: areas[own].map((whole, d) => whole - taken[d]) }, ...far];
  return combination(
    pairs.map(() => 1),
    pairs.map(({ from, to, area }) => twoPoint(points[from], points[to], area, gas)),
  );
}

export function twoPointFlux(physics: Physics, line: Line): Conserved {
  const { gas, settings } = physics;
  const points = line.cells.map((cell) => pointOf(gas, cell));
  const central = conservative(physics, points, line.faces);
  if (settings.entropy_dissipation === "none") return central;
  const [face, half, order] = [
    line.faces[(line.faces.length - 1) / 2],
    points.length / 2,
    settings.interpolation_order,
  ];
  const seen = points
    .slice(half - order, half + order)
    .map((point) => ({ ...point, ...seenFromFace(point, face.normal) }));
  const damped = dissipation(gas, settings.entropy_dissipation, seen, reconstructionStrength(physics, line));
  return combination([1, -0.5], [central, throughFace(damped, face)]);
}
