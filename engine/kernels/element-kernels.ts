/**
 * Convective kernels of the discontinuous Galerkin method (Gassner and Winters 2021). Most take one line of an element's nodes,
 * from its low end to its high one. Area vectors include the weights across the line, so each gives what flows out of a node.
 */
import { dot, sum } from "../../core/numerics/sums.js";
import { corrected } from "../elements/entropy-correction.js";
import type { LineOperators } from "../../core/numerics/line-operators.js";
import { projected } from "../equations/navier-stokes/entropy/projection.js";
import { entropyVariables, fluxPotential, paired, pointOf } from "../equations/navier-stokes/entropy/variables.js";
import { FLUX_CALCULATORS, TWO_POINT_FLUXES } from "../equations/navier-stokes/fluxes/calculators.js";
import { seenFromFace } from "../equations/navier-stokes/fluxes/face-frame.js";
import { combination, difference, type Conserved, type State, type Vector } from "../equations/navier-stokes/state.js";
import type { TwoPointFlux } from "../equations/navier-stokes/fluxes/two-point.js";
import { viscousRate } from "./cell-kernels.js";
import { convectiveFlux, type FaceGeometry } from "./face-kernels.js";
import type { Physics } from "./physics.js";
import type { FaceSide } from "./unstructured-kernels.js";
import { STEP_FACTORS } from "./update-schemes.js";

export const operatorsOf = ({ element }: Physics): LineOperators => element as LineOperators;

/** Fills, or spreads a number of each element over its nodes. */
export const copied = (_: Physics, values: readonly number[]): readonly number[] => values;

/** The element's share of subcell fluxes, from 0 to 1, by the energy of ρp in its last modes (Hennemann et al. 2021). */
export function shockIndicator(physics: Physics, { nodes, sofar }: { nodes: readonly State[]; sofar: number }): number {
  const values = nodes.map(({ rho, p }) => rho * p);
  const energies = operatorsOf(physics).toModes.map((row) => dot(row, values) ** 2);
  const shareOf = (mode: number): number => energies[mode] / sum(energies.slice(0, mode + 1));
  const last = nodes.length - 1;
  const share = last > 2 ? Math.max(shareOf(last), shareOf(last - 1)) : shareOf(last);
  const threshold = 0.5 * 10 ** (-1.8 * nodes.length ** 0.25);
  const blend = 1 / (1 + Math.exp(-Math.log(9999) * (share / threshold - 1)));
  return Math.max(sofar, blend < 1e-3 ? 0 : blend);
}

/** Both ends of a line of Gauss nodes. */
export function lineTraces(
  physics: Physics,
  { nodes, shocked }: { nodes: readonly State[]; shocked: number },
): FaceSide[] {
  const points = nodes.map((node) => pointOf(physics.gas, node));
  return operatorsOf(physics).toEnds.map((weights, end) => ({
    state: projected(physics.gas, points, points[end * (points.length - 1)], weights, 1 - shocked),
    shocked,
  }));
}

/** Where a line meets a face of its element. The normal and the flux are outwards, and `shocked` is the next element's. */
interface LineEnd extends FaceGeometry {
  readonly state: State;
  readonly flux: Conserved;
  readonly shocked: number;
}

interface Line {
  readonly nodes: readonly State[];
  readonly areas: readonly Vector[];
  readonly ends: readonly LineEnd[];
  readonly shocked: number;
}

/** Of an end, along the line. */
const areaAt = ({ normal, area }: FaceGeometry, end: number): Vector => normal.map((n) => (2 * end - 1) * area * n);

/** Flux differencing: each pair of points exchanges a two-point flux through the mean of their area vectors. */
function splitForm(physics: Physics, { nodes, areas, ends }: Line): Conserved[] {
  const { gas, settings } = physics;
  const { pairs, toEnds, hasEnds, weights } = operatorsOf(physics);
  const twoPoint = TWO_POINT_FLUXES[settings.volume_flux].twoPoint as TwoPointFlux;
  const points = [...nodes, ...(hasEnds ? ends.map(({ state }) => state) : [])].map((state) => pointOf(gas, state));
  const vectors = [...areas, ...ends.map(areaAt)];
  const through = pairs.map(({ from, to }) => vectors[from].map((own, d) => own + vectors[to][d]));
  const fluxes = pairs.map(({ from, to }, n) => twoPoint(points[from], points[to], through[n], gas));
  const outOf = (point: number): number[] =>
    pairs.map(({ from, to, weight }) => 0.5 * weight * (point === from ? 1 : point === to ? -1 : 0));
  const atEnds = ends.map(({ flux }, end) => combination([1, ...outOf(nodes.length + end)], [flux, ...fluxes]));
  const outflows = nodes.map((_, i) => combination([...outOf(i), toEnds[0][i], toEnds[1][i]], [...fluxes, ...atEnds]));
  if (!settings.entropy_correction) return outflows;

  const traces = hasEnds ? points.slice(-2) : [points[0], points[nodes.length - 1]];
  const target = sum([
    ...pairs.map(
      ({ from, to, weight }, n) =>
        0.5 * weight * (fluxPotential(points[from], through[n]) - fluxPotential(points[to], through[n])),
    ),
    ...traces.map((trace, end) => paired(entropyVariables(gas, trace), ends[end].flux)),
  ]);
  const [{ vel, a }, [area]] = [nodes[0], areas];
  const fastest = nodes.length * (Math.abs(dot(vel, area)) + a * Math.sqrt(dot(area, area)));
  return corrected(gas, points.slice(0, nodes.length), weights, outflows, { target, fastest });
}

/** First-order finite volumes around the nodes. Their area vectors add up as the split form's do, so the two can be blended. */
function subcellForm(physics: Physics, { nodes, areas, ends }: Line): Conserved[] {
  const { settings } = physics;
  const isUndamped = FLUX_CALCULATORS[settings.flux_calculator].twoPoint && settings.entropy_dissipation === "none";
  const damped: Physics = isUndamped ? { ...physics, settings: { ...settings, flux_calculator: "rusanov" } } : physics;
  const { stiffness } = operatorsOf(physics);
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
    return convectiveFlux(damped, [seenFromFace(nodes[i], normal), seenFromFace(right, normal)], [1, 1], {
      normal,
      area,
    });
  });
  const fluxes = [combination([-1], [ends[0].flux]), ...inner, ends[1].flux];
  return nodes.map((_, i) => difference(fluxes[i + 1], fluxes[i]));
}

/** `sense` is −1 if the flux at the low end is that out of the next element, and else 1. */
export function lineFluxes(physics: Physics, given: Line & { sense: number }): Conserved[] {
  const [first, last] = given.ends;
  const line = { ...given, ends: [{ ...first, flux: combination([given.sense], [first.flux]) }, last] };
  const high = splitForm(physics, line);
  // An element beside a shock has half of its blend, so that the shock finds it ready.
  const blend = Math.max(line.shocked, 0.5 * line.ends[0].shocked, 0.5 * line.ends[1].shocked);
  return blend > 0 ? subcellForm(physics, line).map((low, i) => combination([1 - blend, blend], [high[i], low])) : high;
}

/**
 * As `signalRate`, for a node. Its widths are the element's, divided by half the largest eigenvalue of an upwind line, and the
 * axes add up. So a CFL number of 1 is near the limit of stability at every degree.
 */
export function nodeSignalRate(
  physics: Physics,
  {
    state,
    areas,
    widths,
    strength,
  }: { state: State; areas: readonly Vector[]; widths: readonly number[]; strength: number },
): number[] {
  const { viscous, viscous_signal_factor, gasdynamic_update_scheme } = physics.settings;
  const { nodes, hasEnds } = operatorsOf(physics);
  const crowding = 0.5 * nodes.length * (nodes.length + (hasEnds ? 1 : -1));
  const rates = areas.map((area, axis) => {
    const width = widths[axis] / crowding;
    const waves = (Math.abs(dot(state.vel, area)) / (Math.sqrt(dot(area, area)) + 1e-300) + state.a) / width;
    return viscous ? waves + 0.5 * strength * viscous_signal_factor * viscousRate(physics, state, width) : waves;
  });
  const rate = sum(rates) / (STEP_FACTORS[gasdynamic_update_scheme] ?? 1);
  return [rate, rate];
}
