import { dot } from "../../gas/sums.js";
import type { BoundaryRule } from "./boundary-rule.js";

/** The ghost cells are the mirror image of the flow, so that nothing crosses the face. */
export const slipWall: BoundaryRule = {
  ghosts: ({ inside, outward }) =>
    inside.map((cell) => ({ ...cell, vel: cell.vel.map((v, d) => v - 2 * dot(cell.vel, outward) * outward[d]) })),
};
