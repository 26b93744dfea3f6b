/** α-QSS advances each species on its own, so their elements drift. This puts them back. */
import { dot } from "../../core/numerics/sums.js";
import { solveLinear } from "../../core/numerics/dense-solve.js";
import type { Concentrations } from "../rates.js";

/** These keep the matrix from being singular when an element is absent, or is always in one ratio to another. */
const ABSENT = 1e-100;
const TIED = 1e-12;

/**
 * The concentrations nearest to `y` that have the elements of `start`. Each species changes in proportion to its
 * amount, by the factor 1 + Σ λₑ aₑ, so that a trace stays a trace. `elements` holds the rows aₑ.
 */
export function balanced(elements: readonly (readonly number[])[], y: Concentrations, start: Concentrations): number[] {
  const lost = start.map((amount, s) => amount - y[s]);
  const rows = elements.map((row, e) => {
    const weighted = row.map((atoms, s) => atoms * y[s]);
    const products = elements.map((other) => dot(weighted, other));
    return [...products.map((value, f) => (e === f ? value * (1 + TIED) + ABSENT : value)), dot(row, lost)];
  });
  const multipliers = solveLinear(rows).map(([value]) => value);
  const atomsOf = (s: number): number[] => elements.map((row) => row[s]);
  return y.map((amount, s) => amount * Math.max(1 + dot(multipliers, atomsOf(s)), 0));
}
