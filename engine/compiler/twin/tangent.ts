/** The directional derivative of a kernel. */
import type { Value } from "../algebra.js";
import { valueOf } from "../calculus.js";
import { mapLeaves, visitLeaves } from "../structure.js";
import { differentiating, evaluating } from "./lifted.js";

/** Two structures of one shape: some numbers, and their derivatives in one direction. */
export interface WithTangents {
  readonly values: unknown;
  readonly tangents: unknown;
}

/** @param twin A kernel function from a twin module. */
export function tangentOf(twin: (inputs: never) => unknown): (inputs: WithTangents) => WithTangents {
  return ({ values, tangents }) =>
    differentiating(1, (calculus) => {
      const slopes: unknown[] = [];
      visitLeaves(values, tangents, (_, slope) => slopes.push(slope));
      let next = 0;
      const inputs = mapLeaves(values, (value) => {
        const slope = slopes[next++] as Value;
        return slope ? calculus.dual(value as Value, [[0, slope]]) : value;
      });
      const outputs = twin(inputs as never);
      return {
        values: mapLeaves(outputs, valueOf),
        tangents: mapLeaves(outputs, (result) => calculus.gradient(result).get(0) ?? 0),
      };
    });
}

/** The same, for the `js` back end. */
export function evaluatedTangentOf(twin: (inputs: never) => unknown): (inputs: WithTangents) => WithTangents {
  const tangent = tangentOf(twin);
  return (inputs) => evaluating(() => tangent(inputs));
}
