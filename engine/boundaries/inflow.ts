import type { BoundaryRule } from "./boundary-rule.js";

/** The ghost cells hold the given state. */
export const supersonicInflow: BoundaryRule = {
  ghosts: ({ inside, given }) => inside.map((cell) => given ?? cell),
};
