/** Functions that move evenly spaced points along an edge. Each maps 0 to 0 and 1 to 1. */
import { InputError } from "../../gas/input/input-error.js";

export abstract class ClusterFunction {
  abstract eval(t: number): number;
}

/** Roberts's stretching (1971), towards either end or both. The closer `beta` is to 1, the stronger it is. */
export class RobertsFunction extends ClusterFunction {
  constructor(private readonly shape: { readonly end0: boolean; readonly end1: boolean; readonly beta: number }) {
    super();
    if ((shape.end0 || shape.end1) && !(shape.beta > 1)) {
      throw new InputError(
        `RobertsFunction's beta is ${shape.beta}. It must be above 1: 1.1 clusters strongly, 2 weakly.`,
        ["beta"],
      );
    }
  }

  eval(t: number): number {
    const { end0, end1, beta } = this.shape;
    const towardsOne = (x: number): number => beta * Math.tanh(x * Math.atanh(1 / beta));
    if (t === 0 || t === 1 || !(end0 || end1)) return t;
    if (end0 && end1) return 0.5 * (1 + towardsOne(2 * t - 1));
    return end1 ? towardsOne(t) : 1 - towardsOne(1 - t);
  }
}
