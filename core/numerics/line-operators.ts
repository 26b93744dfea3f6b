/** All that kernels know of an element: the summation-by-parts operators of one line of its nodes, as plain numbers. */
import { solveLinear } from "./dense-solve.js";
import {
  derivativeMatrix,
  gaussRule,
  interpolating,
  legendre,
  lobattoRule,
  type Matrix,
  type Quadrature,
} from "./quadrature.js";

export const NODE_RULES = { lobatto: lobattoRule, gauss: gaussRule };
export type NodeName = keyof typeof NODE_RULES;

export interface LineOperators extends Quadrature {
  /** Q, the weights times the derivative. */
  readonly stiffness: Matrix;
  /** The weights that give the value at the low end of the line, and at the high end. */
  readonly toEnds: Matrix;
  /** Whether the ends are points of their own, which are numbered after the nodes. */
  readonly hasEnds: boolean;
  /** The entries above the diagonal of Q − Qᵀ, bordered for the ends if need be (Chan, Del Rey Fernández and Carpenter 2019). */
  readonly pairs: readonly { readonly from: number; readonly to: number; readonly weight: number }[];
  /** Gives the amplitudes of the orthonormal Legendre polynomials. */
  readonly toModes: Matrix;
}

export function lineOperators(name: NodeName, degree: number): LineOperators {
  const { nodes, weights } = NODE_RULES[name](degree);
  const stiffness = derivativeMatrix(nodes).map((row, i) => row.map((slope) => weights[i] * slope));
  const toEnds = [-1, 1].map((end) => interpolating(nodes, end));
  const hasEnds = name === "gauss";
  const inner = nodes.flatMap((_, to) =>
    nodes.slice(0, to).map((_, from) => ({ from, to, weight: stiffness[from][to] - stiffness[to][from] })),
  );
  const outer = toEnds.flatMap((row, end) =>
    row.map((share, from) => ({ from, to: nodes.length + end, weight: (2 * end - 1) * share })),
  );
  const modesAt = (x: number): number[] => nodes.map((_, mode) => Math.sqrt(mode + 0.5) * legendre(mode, x).value);
  const toModes = solveLinear(nodes.map((x, i) => [...modesAt(x), ...nodes.map((_, j) => Number(i === j))]));
  return { nodes, weights, stiffness, toEnds, hasEnds, pairs: hasEnds ? [...inner, ...outer] : inner, toModes };
}
