/**
 * Viscous kernels of the discontinuous Galerkin method: Bassi and Rebay's first scheme, on gradients of the entropy variables
 * v/T and 1/T. The divergence is the adjoint of the gradient, so stress and conduction produce entropy (Gassner et al. 2018).
 */
import { dot } from "../../core/numerics/sums.js";
import type { BoundaryKind } from "../boundaries/rules.js";
import { combination, type Conserved, type State, type Vector } from "../equations/navier-stokes/state.js";
import {
  diffusionAcross,
  diffusiveFlux,
  eachDiffusing,
  type Diffusing,
} from "../equations/navier-stokes/viscous-terms.js";
import { gradientFrom } from "../discretisations/finite-volume/gradients.js";
import { operatorsOf } from "./element-kernels.js";
import type { Edge, FaceGeometry } from "./face-kernels.js";
import type { Physics } from "./physics.js";
import { coefficientsOf, diffusing, surfaceDiffusion, type Gradients, type Loads } from "./viscous-kernels.js";

/** Each in the place of what it stands for. */
function lifted(physics: Physics, state: State): Diffusing<number> {
  return { ...diffusing(physics, state), vel: state.vel.map((v) => v * (1 / state.T)), T: 1 / state.T };
}

/** The face takes the `share` of the way from the gas on its near side to that on its far side. */
interface Jump extends FaceGeometry {
  readonly near: State;
  readonly far: State;
  readonly share: number;
}

/** Adds one axis's part to each node's gradients, times its volume. */
export function lineGradients(
  physics: Physics,
  line: {
    nodes: readonly State[];
    areas: readonly Vector[];
    ends: readonly Jump[];
    sofar: readonly Diffusing<Vector>[];
  },
): Diffusing<Vector>[] {
  const { stiffness, toEnds } = operatorsOf(physics);
  const values = line.nodes.map((node) => lifted(physics, node));
  const sides = line.ends.map(({ near, far }) => [lifted(physics, near), lifted(physics, far)]);
  return line.sofar.map((sofar, i) =>
    eachDiffusing(sofar, (pick) => {
      const slope = dot(
        stiffness[i],
        values.map((value) => pick(value) - pick(values[i])),
      );
      const jumps = line.ends.map(
        ({ area, share }, end) => toEnds[end][i] * area * share * (pick(sides[end][1]) - pick(sides[end][0])),
      );
      return gradientFrom([pick(sofar), line.areas[i], ...line.ends.map(({ normal }) => normal)], [1, slope, ...jumps]);
    }),
  );
}

/** Turns those sums into the gradients of velocity, temperature and composition. */
export function nodeGradients(
  physics: Physics,
  { state, sums, inverseVolume }: { state: State; sums: Diffusing<Vector>; inverseVolume: number },
): Gradients {
  const { T } = state;
  const own = eachDiffusing(sums, (pick) => pick(sums).map((total) => total * inverseVolume));
  const vel = own.vel.map((slope, i) => slope.map((value, d) => T * (value - state.vel[i] * own.T[d])));
  return {
    slopes: { ...own, vel, T: own.T.map((value) => -T * T * value) },
    coefficients: coefficientsOf(physics, state),
  };
}

export interface ViscousNode {
  readonly state: State;
  readonly known: Gradients;
  readonly planeArea: number;
  readonly inverseVolume: number;
}

const inverseRadiusOf = ({ planeArea, inverseVolume }: ViscousNode): number => planeArea * inverseVolume;

function fluxAt(physics: Physics, node: ViscousNode, area: Vector): Conserved {
  const values = diffusing(physics, node.state);
  const { slopes, coefficients } = node.known;
  return diffusiveFlux(physics.gas, values, diffusionAcross(area, inverseRadiusOf(node), values, slopes, coefficients));
}

/** The element's own flux out through each end of a line. */
export function lineDiffusionTraces(
  physics: Physics,
  { nodes, ends, strength }: { nodes: readonly ViscousNode[]; ends: readonly FaceGeometry[]; strength: number },
): Conserved[] {
  return ends.map(({ normal, area }, end) => {
    const fluxes = nodes.map((node) => fluxAt(physics, node, normal));
    return combination([strength * area], [combination(operatorsOf(physics).toEnds[end], fluxes)]);
  });
}

/** The flux out through a face, from those that its two elements have out through it. */
export const sharedDiffusion = (_: Physics, sides: readonly Conserved[]): Conserved => combination([0.5, -0.5], sides);

/** The same at a boundary. `nodes` run inwards from it. */
export function elementSurfaceDiffusion(
  physics: Physics,
  { edge, nodes, strength }: { edge: Edge; nodes: readonly ViscousNode[]; strength: number },
  kind: BoundaryKind,
): { flux: Conserved; loads: Loads } {
  const [weights] = operatorsOf(physics).toEnds;
  const slopes = eachDiffusing(nodes[0].known.slopes, (pick) =>
    gradientFrom(
      nodes.map(({ known }) => pick(known.slopes)),
      weights,
    ),
  );
  return surfaceDiffusion(
    physics,
    { edge, slopes, inverseRadius: dot(weights, nodes.map(inverseRadiusOf)), strength },
    kind,
  );
}

/** What diffuses out of each node of a line, given what does through its `ends`. */
export function lineDiffusion(
  physics: Physics,
  line: { nodes: readonly ViscousNode[]; areas: readonly Vector[]; ends: readonly Conserved[]; strength: number },
): Conserved[] {
  const { stiffness, toEnds } = operatorsOf(physics);
  const fluxes = line.nodes.map((node, j) => combination([line.strength], [fluxAt(physics, node, line.areas[j])]));
  return fluxes.map((_, i) =>
    combination([...stiffness.map((row) => -row[i]), toEnds[0][i], toEnds[1][i]], [...fluxes, ...line.ends]),
  );
}
