/**
 * Abgrall's correction (2018), along one line of nodes. It is a diffusion that sums to nothing, of just the strength and sign
 * that make the line conserve entropy. It acts along U − Ū, where the paper has w − w̄, so that it does not depend on units.
 */
import { clamp, dot, sum } from "../../core/numerics/sums.js";
import type { Mixture } from "../../gas/thermo/mixture.js";
import { entropyVariables, paired, type Point } from "../equations/navier-stokes/entropy/variables.js";
import { combination, conservedOf, difference, type Conserved } from "../equations/navier-stokes/state.js";

/**
 * @param outflows Each node's.
 * @param target What Σ w·outflow would be with an entropy-conservative flux.
 * @param fastest The most that the diffusion may be: an area times a speed.
 */
export function corrected(
  gas: Mixture,
  nodes: readonly Point[],
  weights: readonly number[],
  outflows: readonly Conserved[],
  { target, fastest }: { target: number; fastest: number },
): Conserved[] {
  const departures = (values: readonly Conserved[]): Conserved[] =>
    values.map((value) =>
      difference(
        value,
        combination(
          weights.map((weight) => 0.5 * weight),
          values,
        ),
      ),
    );
  const variables = nodes.map((node) => entropyVariables(gas, node));
  const [w, U] = [departures(variables), departures(nodes.map(conservedOf))];
  const defect = target - sum(outflows.map((outflow, i) => paired(variables[i], outflow)));
  const spread = dot(
    weights,
    w.map((own, i) => paired(own, U[i])),
  );
  // Along a line that is uniform but for round-off, both are noise.
  const least = 1e-12 * (nodes[0].p / nodes[0].T);
  const rate = clamp(defect / Math.max(spread, least), -fastest, fastest);
  return outflows.map((outflow, i) => combination([1, rate * weights[i]], [outflow, U[i]]));
}
