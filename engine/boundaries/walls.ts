import { dot } from "../../gas/sums.js";
import type { State, Vector } from "../fluxes/state.js";
import { atPT, type BoundaryRule } from "./boundary-rule.js";

/** The state with `times` its normal velocity taken away: 1 stops it, and 2 reflects it. */
export function deflected(cell: State, normal: Vector, times: number): State {
  return { ...cell, vel: cell.vel.map((v, d) => v - times * dot(cell.vel, normal) * normal[d]) };
}

/** The ghost cells are the mirror image of the flow, so that nothing crosses the face. */
export const slipWall: BoundaryRule = {
  ghosts: ({ inside, outward }) => inside.map((cell) => deflected(cell, outward, 2)),
  surface: ({ inside, outward }) => deflected(inside[0], outward, 1),
  wall: { slips: true, insulated: true },
};

/** The gas at the face has the given velocity. */
export const adiabaticWall: BoundaryRule = {
  ...slipWall,
  takes: { states: 1 },
  surface: ({ inside, given }) => ({ ...inside[0], vel: given.states[0].vel }),
  wall: { slips: false, insulated: true },
};

/** The gas at the face has the given velocity and temperature. */
export const isothermalWall: BoundaryRule = {
  ...adiabaticWall,
  surface: ({ inside: [cell], given: { states } }, gas) => ({
    ...atPT(gas, cell, cell.p, states[0].T),
    vel: states[0].vel,
  }),
  wall: { slips: false, insulated: false },
};
