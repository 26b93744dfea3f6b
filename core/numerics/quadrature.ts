/** Polynomials on [−1, 1], through the nodes of Gauss's and Lobatto's rules. */
import { sum } from "./sums.js";

export type Matrix = readonly (readonly number[])[];

/** Legendre's polynomial and its slope, by their recurrences. */
export function legendre(degree: number, x: number): { value: number; slope: number } {
  let [before, value, slope] = [0, 1, 0];
  for (let n = 1; n <= degree; n++)
    [before, value, slope] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n, n * value + x * slope];
  return { value, slope };
}

export interface Quadrature {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** Newton's method from each guess. The roots are made exactly symmetric. */
function roots(guesses: readonly number[], step: (x: number) => number): number[] {
  const found = guesses.map((guess) => Array.from({ length: 10 }).reduce<number>((x) => x - step(x), guess));
  return found.map((x, n) => 0.5 * (x - found[found.length - 1 - n]));
}

export function gaussRule(degree: number): Quadrature {
  const count = degree + 1;
  const guesses = Array.from({ length: count }, (_, n) => -Math.cos((Math.PI * (n + 0.75)) / (count + 0.5)));
  const nodes = roots(guesses, (x) => legendre(count, x).value / legendre(count, x).slope);
  return { nodes, weights: nodes.map((x) => 2 / ((1 - x * x) * legendre(count, x).slope ** 2)) };
}

export function lobattoRule(degree: number): Quadrature {
  const guesses = Array.from({ length: degree + 1 }, (_, n) => -Math.cos((Math.PI * n) / degree));
  const scale = degree * (degree + 1);
  const nodes = roots(guesses, (x) => ((x * x - 1) * legendre(degree, x).slope) / (scale * legendre(degree, x).value));
  return { nodes, weights: nodes.map((x) => 2 / (scale * legendre(degree, x).value ** 2)) };
}

const productOver = (nodes: readonly number[], skipped: number, x: number): number =>
  nodes.reduce((product, node, m) => (m === skipped ? product : product * (x - node)), 1);

/** The weights that give the value at `x` from those at the nodes. */
export const interpolating = (nodes: readonly number[], x: number): number[] =>
  nodes.map((node, j) => productOver(nodes, j, x) / productOver(nodes, j, node));

/** Gives the slopes at the nodes from the values there. */
export function derivativeMatrix(nodes: readonly number[]): Matrix {
  return nodes.map((x, i) => {
    const row = nodes.map((node, j) =>
      i === j ? 0 : productOver(nodes, i, x) / productOver(nodes, j, node) / (x - node),
    );
    return row.with(i, -sum(row));
  });
}
