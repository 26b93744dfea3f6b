/**
 * Abgrall's correction (2018), along one line of nodes. It is a diffusion that sums to nothing, of just the strength and sign
 * that make the line conserve entropy. It acts along U − Ū, where the paper has w − w̄, so that it does not depend on units.
 */
import { clamp, dot, sum } from "../../../core/numerics/sums.js";
import type { Equations } from "../../equations/equations.js";
import { combination, difference, paired, type Conservative, type Primitive } from "../../equations/values.js";

/**
 * @param outflows Each node's.
 * @param target What Σ w·outflow would be with an entropy-conservative flux.
 * @param fastest The most that the diffusion may be: an area times a speed.
 */
export function corrected(
  equations: Equations,
  nodes: readonly Primitive[],
  weights: readonly number[],
  outflows: readonly Conservative[],
  { target, fastest }: { target: number; fastest: number },
): Conservative[] {
  const departures = (values: readonly Conservative[]): Conservative[] =>
    values.map((value) =>
      difference(
        value,
        combination(
          weights.map((weight) => 0.5 * weight),
          values,
        ),
      ),
    );
  const variables = nodes.map((node) => equations.entropy.variables(node));
  const [w, U] = [departures(variables), departures(nodes.map((node) => equations.conservedOf(node)))];
  const defect = target - sum(outflows.map((outflow, i) => paired(variables[i], outflow)));
  const spread = dot(
    weights,
    w.map((own, i) => paired(own, U[i])),
  );
  // Along a line that is uniform but for round-off, both are noise, which must not act on a variable that has no entropy.
  const least = 1e-12 * equations.entropy.scale(nodes[0]);
  const rate = spread > least ? clamp(defect / spread, -fastest, fastest) : 0;
  return outflows.map((outflow, i) => combination([1, rate * weights[i]], [outflow, U[i]]));
}
