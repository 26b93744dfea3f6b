import { dot } from "../../core/numerics/sums.js";
import { convected, type Conserved, type State, type Vector } from "../equations/navier-stokes/state.js";
import { atPT, type BoundaryRule } from "./boundary-rule.js";
import { linearOutflow } from "./outflow.js";

/** The state with `times` its normal velocity taken away: 1 stops it, and 2 reflects it. */
export function deflected(cell: State, normal: Vector, times: number): State {
  return { ...cell, vel: cell.vel.map((v, d) => v - times * dot(cell.vel, normal) * normal[d]) };
}

/** The flux into a wall that holds the gas back with the pressure `p`. */
export const stoppedBy = (p: number, cell: State, outward: Vector): Conserved => ({
  ...convected(0, cell),
  momentum: outward.map((n) => p * n),
});

/** The ghost cells are the mirror image of the flow, so that nothing crosses the face. */
export const slipWall: BoundaryRule = {
  ghosts: ({ inside, outward }) => inside.map((cell) => deflected(cell, outward, 2)),
  surface: ({ inside, outward }) => deflected(inside[0], outward, 1),
  wall: { slips: true, insulated: true },
};

/**
 * A mirror flattens the flow beside a curved wall, where pressure has a normal gradient. This wall continues the trend of
 * the last two cells instead. Its pressure is the one that stops that gas: the acoustic rise, and more for a strong impact.
 */
export const oneSidedSlipWall: BoundaryRule = {
  ...slipWall,
  ghosts: linearOutflow.ghosts,
  flux({ inside: [near, far], outward }) {
    const atWall = (of: (cell: State) => number): number => of(near) + 0.5 * (of(near) - of(far));
    const approach = atWall(({ vel }) => dot(vel, outward));
    const p = Math.max(atWall((cell) => cell.p) + near.rho * approach * (near.a + Math.max(approach, 0)), 0);
    return stoppedBy(p, near, outward);
  },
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
