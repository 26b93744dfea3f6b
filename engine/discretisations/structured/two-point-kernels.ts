/** Finite volumes with a two-point flux, on a line of cells: a conservative part of order 2, 4 or 6, and TeCNO's dissipation. */
import type { Equations } from "../../equations/equations.js";
import type { FaceGeometry } from "../../equations/frames.js";
import { combination, type Conservative, type Primitive, type Vector } from "../../equations/values.js";
import type { Model } from "../../job/model.js";
import { reconstructionStrength, type ReconstructionSwitches } from "../finite-volume/convective-kernels.js";

type OnLines = NonNullable<Equations["convection"]["onLines"]>;

/** By order, the weight of the pairs that are 2 and 3 cells apart (LeFloch, Mercier and Rohde 2002). Neighbours have the rest. */
const FAR_WEIGHTS: Readonly<Record<number, readonly number[]>> = { 2: [], 4: [-1 / 6], 6: [-3 / 10, 1 / 30] };

interface Line extends ReconstructionSwitches {
  /** Equally many on each side of the face. */
  readonly cells: readonly Primitive[];
  /** The face, in the middle of those that the flux's pairs span. */
  readonly faces: readonly FaceGeometry[];
}

/**
 * The sum over the pairs of cells that span the face. A pair has the mean of the area vectors between its cells, and so the same
 * flux at each. The nearest pair has what is left of the face's own. That keeps entropy, and a uniform flow, on any grid.
 */
function conservative(
  { settings }: Model,
  scheme: OnLines,
  points: readonly Primitive[],
  faces: readonly FaceGeometry[],
): Conservative {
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
    pairs.map(({ from, to, area }) => scheme.twoPoint(points[from], points[to], area)),
  );
}

export function twoPointFlux(model: Model, line: Line): Conservative {
  const { convection, entropy } = model.equations;
  const scheme = convection.onLines as OnLines;
  const points = line.cells.map((cell) => entropy.pointOf(cell));
  const [half, order] = [points.length / 2, model.settings.interpolation_order];
  return scheme.stabilised(
    conservative(model, scheme, points, line.faces),
    points.slice(half - order, half + order),
    reconstructionStrength(model, line),
    line.faces[(line.faces.length - 1) / 2],
  );
}
