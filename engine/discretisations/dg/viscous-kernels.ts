/**
 * Viscous kernels of the discontinuous Galerkin method: Bassi and Rebay's first scheme, on gradients of entropy variables. The
 * divergence is the adjoint of the gradient, so diffusion produces entropy (Gassner et al. 2018).
 */
import { dot } from "../../../core/numerics/sums.js";
import type { BoundaryKind } from "../../boundaries/rules.js";
import type { CellGradients } from "../../equations/equations.js";
import type { FaceGeometry } from "../../equations/frames.js";
import {
  combination,
  eachValue,
  type Conservative,
  type Each,
  type Primitive,
  type Values,
  type Vector,
} from "../../equations/values.js";
import { viscousTerms, type Model } from "../../job/model.js";
import { surfaceDiffusion, type AtBoundary, type ViscousOutcome } from "../boundary-kernels.js";
import { diffusing } from "../fields.js";
import { gradientFrom } from "../finite-volume/gradients.js";
import { operatorsOf } from "./convective-kernels.js";

/** The value at the face is the `weight` of the way from the state on its near side to that on its far side. */
interface Jump extends FaceGeometry {
  readonly near: Primitive;
  readonly far: Primitive;
  readonly weight: number;
}

/** Adds one axis's part to each node's gradients, times its volume. */
export function lineGradients(
  model: Model,
  line: {
    nodes: readonly Primitive[];
    areas: readonly Vector[];
    ends: readonly Jump[];
    sofar: readonly Each<Vector>[];
  },
): Each<Vector>[] {
  const { stiffness, toEnds } = operatorsOf(model);
  const variablesOf = (state: Primitive): Values => viscousTerms(model).entropyVariables(state);
  const values = line.nodes.map(variablesOf);
  const sides = line.ends.map(({ near, far }) => [near, far].map(variablesOf));
  return line.sofar.map((sofar, i) =>
    eachValue(values[i], (pick) => {
      const slope = dot(
        stiffness[i],
        values.map((value) => pick(value) - pick(values[i])),
      );
      const jumps = line.ends.map(
        ({ area, weight }, end) => toEnds[end][i] * area * weight * (pick(sides[end][1]) - pick(sides[end][0])),
      );
      return gradientFrom([pick(sofar), line.areas[i], ...line.ends.map(({ normal }) => normal)], [1, slope, ...jumps]);
    }),
  );
}

/** Turns those sums into the gradients of the variables that diffuse. */
export function nodeGradients(
  model: Model,
  { state, sums, inverseVolume }: { state: Primitive; sums: Each<Vector>; inverseVolume: number },
): CellGradients {
  const terms = viscousTerms(model);
  const own = eachValue(diffusing(model.equations, state), (pick) => pick(sums).map((total) => total * inverseVolume));
  return { gradients: terms.fromEntropyGradients(state, own), coefficients: terms.coefficients(state) };
}

export interface ViscousNode {
  readonly state: Primitive;
  readonly viscous: CellGradients;
  readonly planeArea: number;
  readonly inverseVolume: number;
}

const inverseRadiusOf = ({ planeArea, inverseVolume }: ViscousNode): number => planeArea * inverseVolume;

function fluxAt(model: Model, node: ViscousNode, normal: Vector): Conservative {
  const along = { normal, inverseRadius: inverseRadiusOf(node) };
  return viscousTerms(model).flux(along, diffusing(model.equations, node.state), node.viscous);
}

/** The element's own flux out through each end of a line. */
export function lineDiffusionTraces(
  model: Model,
  { nodes, ends, strength }: { nodes: readonly ViscousNode[]; ends: readonly FaceGeometry[]; strength: number },
): Conservative[] {
  return ends.map(({ normal, area }, end) => {
    const fluxes = nodes.map((node) => fluxAt(model, node, normal));
    return combination([strength * area], [combination(operatorsOf(model).toEnds[end], fluxes)]);
  });
}

/** The flux out through a face, from those that its two elements have out through it. */
export const sharedDiffusion = (_: Model, sides: readonly Conservative[]): Conservative =>
  combination([0.5, -0.5], sides);

/** The same at a boundary. `nodes` run inwards from it. */
export function elementSurfaceDiffusion(
  model: Model,
  { face, nodes, strength }: { face: AtBoundary; nodes: readonly ViscousNode[]; strength: number },
  kind: BoundaryKind,
): ViscousOutcome {
  const [weights] = operatorsOf(model).toEnds;
  const gradients = eachValue(diffusing(model.equations, nodes[0].state), (pick) =>
    gradientFrom(
      nodes.map(({ viscous }) => pick(viscous.gradients)),
      weights,
    ),
  );
  return surfaceDiffusion(
    model,
    { face, gradients, inverseRadius: dot(weights, nodes.map(inverseRadiusOf)), strength },
    kind,
  );
}

/** What diffuses out of each node of a line, given what does through its `ends`. */
export function lineDiffusion(
  model: Model,
  line: { nodes: readonly ViscousNode[]; areas: readonly Vector[]; ends: readonly Conservative[]; strength: number },
): Conservative[] {
  const { stiffness, toEnds } = operatorsOf(model);
  const fluxes = line.nodes.map((node, j) => combination([line.strength], [fluxAt(model, node, line.areas[j])]));
  return fluxes.map((_, i) =>
    combination([...stiffness.map((row) => -row[i]), toEnds[0][i], toEnds[1][i]], [...fluxes, ...line.ends]),
  );
}
