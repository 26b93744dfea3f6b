/**
 * Convective kernels of the discontinuous Galerkin method (Gassner and Winters 2021). Most take one line of an element's nodes,
 * from its low end to its high one. Area vectors include the weights across the line, so each gives what flows out of a node.
 */
import type { LineOperators } from "../../../core/numerics/line-operators.js";
import { dot, sum } from "../../../core/numerics/sums.js";
import type { FaceGeometry } from "../../equations/frames.js";
import {
  combination,
  difference,
  paired,
  type Conservative,
  type Primitive,
  type Vector,
} from "../../equations/values.js";
import type { Model } from "../../job/model.js";
import type { SchemeName } from "../../job/time-schemes.js";
import { diffusionRate } from "../cell-residual.js";
import { inFaceFrame, throughFace } from "../face-flux.js";
import type { FaceSide } from "../fields.js";
import { corrected } from "./entropy-correction.js";

export const operatorsOf = ({ element }: Model): LineOperators => element as LineOperators;

/** The element's blend with subcell fluxes, from 0 to 1, by the energy in the last modes of an indicator (Hennemann et al. 2021). */
export function shockIndicator(model: Model, { nodes, sofar }: { nodes: readonly Primitive[]; sofar: number }): number {
  const values = nodes.map((node) => model.equations.entropy.indicator(node));
  const energies = operatorsOf(model).toModes.map((row) => dot(row, values) ** 2);
  const fractionIn = (mode: number): number => energies[mode] / sum(energies.slice(0, mode + 1));
  const last = nodes.length - 1;
  const fraction = last > 2 ? Math.max(fractionIn(last), fractionIn(last - 1)) : fractionIn(last);
  const threshold = 0.5 * 10 ** (-1.8 * nodes.length ** 0.25);
  const blend = 1 / (1 + Math.exp(-Math.log(9999) * (fraction / threshold - 1)));
  return Math.max(sofar, blend < 1e-3 ? 0 : blend);
}

/** Both ends of a line of Gauss nodes. */
export function lineTraces(
  model: Model,
  { nodes, shocked }: { nodes: readonly Primitive[]; shocked: number },
): FaceSide[] {
  const { entropy } = model.equations;
  const points = nodes.map((node) => entropy.pointOf(node));
  return operatorsOf(model).toEnds.map((weights, end) => ({
    state: entropy.projected(points, points[end * (points.length - 1)], weights, 1 - shocked),
    shocked,
  }));
}

/** Where a line meets a face of its element. The normal and the flux are outwards, and `shocked` is the next element's. */
interface LineEnd extends FaceGeometry {
  readonly state: Primitive;
  readonly flux: Conservative;
  readonly shocked: number;
}

interface Line {
  readonly nodes: readonly Primitive[];
  readonly areas: readonly Vector[];
  readonly ends: readonly LineEnd[];
  readonly shocked: number;
}

/** Of an end, along the line. */
const areaAt = ({ normal, area }: FaceGeometry, end: number): Vector => normal.map((n) => (2 * end - 1) * area * n);

/** That of the fastest wave along an area vector. */
function speedThrough({ equations }: Model, state: Primitive, area: Vector): number {
  const inverse = 1 / (Math.sqrt(dot(area, area)) + 1e-300);
  return equations.waveSpeed(
    state,
    area.map((part) => part * inverse),
  );
}

/** Flux differencing: each pair of points exchanges a two-point flux through the mean of their area vectors. */
function splitForm(model: Model, { nodes, areas, ends }: Line): Conservative[] {
  const { equations, settings } = model;
  const { entropy } = equations;
  const { pairs, toEnds, hasEnds, weights } = operatorsOf(model);
  const points = [...nodes, ...(hasEnds ? ends.map(({ state }) => state) : [])].map((state) => entropy.pointOf(state));
  const vectors = [...areas, ...ends.map(areaAt)];
  const through = pairs.map(({ from, to }) => vectors[from].map((own, d) => own + vectors[to][d]));
  const fluxes = pairs.map(({ from, to }, n) => entropy.volumeFlux(points[from], points[to], through[n]));
  const outOf = (point: number): number[] =>
    pairs.map(({ from, to, weight }) => 0.5 * weight * (point === from ? 1 : point === to ? -1 : 0));
  const atEnds = ends.map(({ flux }, end) => combination([1, ...outOf(nodes.length + end)], [flux, ...fluxes]));
  const outflows = nodes.map((_, i) => combination([...outOf(i), toEnds[0][i], toEnds[1][i]], [...fluxes, ...atEnds]));
  if (!settings.entropy_correction) return outflows;

  const traces = hasEnds ? points.slice(-2) : [points[0], points[nodes.length - 1]];
  const target = sum([
    ...pairs.map(
      ({ from, to, weight }, n) =>
        0.5 * weight * (entropy.potential(points[from], through[n]) - entropy.potential(points[to], through[n])),
    ),
    ...traces.map((trace, end) => paired(entropy.variables(trace), ends[end].flux)),
  ]);
  const fastest = nodes.length * speedThrough(model, nodes[0], areas[0]) * Math.sqrt(dot(areas[0], areas[0]));
  return corrected(equations, points.slice(0, nodes.length), weights, outflows, { target, fastest });
}

/** First-order finite volumes around the nodes. Their area vectors add up as the split form's do, so the two can be blended. */
function subcellForm(model: Model, { nodes, areas, ends }: Line): Conservative[] {
  const { stiffness } = operatorsOf(model);
  const inner = nodes.slice(1).map((right, i) => {
    const weights = nodes.map((_, j) => sum(stiffness.slice(0, i + 1).map((row) => row[j])));
    const vector = areaAt(ends[0], 0).map(
      (first, d) =>
        first +
        dot(
          weights,
          areas.map((own) => own[d]),
        ),
    );
    const area = Math.sqrt(dot(vector, vector));
    const normal = vector.map((component, d) => (area > 0 ? component / area : d === 0 ? 1 : 0));
    const sides = [nodes[i], right].map((node) => inFaceFrame(model, node, normal));
    return throughFace(model, model.equations.convection.dissipativeFlux(sides[0], sides[1]), { normal, area });
  });
  const fluxes = [combination([-1], [ends[0].flux]), ...inner, ends[1].flux];
  return nodes.map((_, i) => difference(fluxes[i + 1], fluxes[i]));
}

/** `sense` is −1 if the flux at the low end is that out of the next element, and else 1. */
export function lineFluxes(model: Model, given: Line & { sense: number }): Conservative[] {
  const [first, last] = given.ends;
  const line = { ...given, ends: [{ ...first, flux: combination([given.sense], [first.flux]) }, last] };
  const high = splitForm(model, line);
  // An element beside a shock has half of its blend, so that the shock finds it ready.
  const blend = Math.max(line.shocked, 0.5 * line.ends[0].shocked, 0.5 * line.ends[1].shocked);
  return blend > 0 ? subcellForm(model, line).map((low, i) => combination([1 - blend, blend], [high[i], low])) : high;
}

/** How much longer than the predictor–corrector's a stable step is. */
export const STEP_FACTORS: Partial<Record<SchemeName, number>> = { "ssp-rk43": 2, "low-storage-rk4": 2 };

/**
 * How many times a second the fastest signal crosses a node, twice. Its widths are the element's, divided by half the largest
 * eigenvalue of an upwind line, and the axes add up. So a CFL number of 1 is near the limit of stability at every degree.
 */
export function nodeSignalRate(
  model: Model,
  node: { state: Primitive; areas: readonly Vector[]; widths: readonly number[]; strength: number; stepFactor: number },
): number[] {
  const { nodes, hasEnds } = operatorsOf(model);
  const crowding = 0.5 * nodes.length * (nodes.length + (hasEnds ? 1 : -1));
  const rates = node.areas.map((area, axis) => {
    const width = node.widths[axis] / crowding;
    return speedThrough(model, node.state, area) / width + diffusionRate(model, node.state, width, 0.5 * node.strength);
  });
  const rate = sum(rates) / node.stepFactor;
  return [rate, rate];
}
