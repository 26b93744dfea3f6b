/** Walls, which nothing crosses. */
import { clamp, dot } from "../../core/numerics/sums.js";
import { lessNormal } from "../equations/frames.js";
import { convected, type Conserved, type State } from "../equations/navier-stokes/state.js";
import type { Vector } from "../equations/values.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import type { ConditionOn } from "./condition.js";
import { atPT, blankState, type BoundaryRule } from "./gas-rule.js";
import { linearOutflow } from "./outflow.js";

/** The state with `times` its normal velocity taken away: 1 stops it, and 2 reflects it. */
export function deflected(cell: State, normal: Vector, times: number): State {
  return { ...cell, vel: lessNormal(cell.vel, normal, times) };
}

/** The flux into a wall that holds the gas back with the pressure `p`. */
export const stoppedBy = (p: number, cell: State, outward: Vector): Conserved => ({
  ...convected(0, cell),
  momentum: outward.map((n) => p * n),
});

/** The ghost cells are the mirror image of the flow, so that nothing crosses the face. */
export const slipWall: BoundaryRule = {
  ghosts: ({ inside, outward }) => inside.map((cell) => deflected(cell, outward, 2)),
  isMirror: true,
  surface: ({ inside, outward }) => deflected(inside[0], outward, 1),
  wall: { slips: true, insulated: true },
};

/**
 * A mirror flattens the flow beside a curved wall, where pressure has a normal gradient. This wall continues the trend of
 * the last two cells instead. Its pressure is the one that stops that gas: the acoustic rise, and more for a strong impact.
 */
export const oneSidedSlipWall: BoundaryRule = {
  ...slipWall,
  ghosts: (face, equations) => linearOutflow.ghosts(face, equations),
  isMirror: false,
  flux({ inside: [near, far], outward }) {
    const atWall = (of: (cell: State) => number): number => of(near) + 0.5 * (of(near) - of(far));
    const approach = atWall(({ vel }) => dot(vel, outward));
    const p = Math.max(atWall((cell) => cell.p) + near.rho * approach * (near.a + Math.max(approach, 0)), 0);
    return stoppedBy(p, near, outward);
  },
};

/**
 * The gas as far beyond a no-slip wall as the cell is before it. A mirror would flatten the boundary layer, and faces that
 * slant to the wall carry that error along it.
 */
const continued = (cell: State, wallVelocity: Vector): State => ({
  ...cell,
  vel: wallVelocity.map((v, d) => 2 * v - cell.vel[d]),
});

/** The gas at the face has the wall's velocity. */
export const adiabaticWall: BoundaryRule<{ readonly vel: Vector }> = {
  ...slipWall,
  parameters: (equations) => ({ vel: blankState(equations).vel }),
  surface: ({ inside: [cell], parameters: { vel } }) => ({ ...cell, vel }),
  extrapolated: ({ inside: [cell], parameters: { vel } }) => continued(cell, vel),
  wall: { slips: false, insulated: true },
};

/** It has the wall's temperature too. */
export const isothermalWall: BoundaryRule<{ readonly T: number; readonly vel: Vector }> = {
  ...slipWall,
  parameters: (equations) => ({ T: 0, vel: blankState(equations).vel }),
  surface: ({ inside: [cell], parameters: { T, vel } }, { gas }) => ({ ...atPT(gas, cell, cell.p, T), vel }),
  extrapolated: ({ inside: [cell], parameters: { T, vel } }, { gas }) =>
    continued(atPT(gas, cell, cell.p, clamp(2 * T - cell.T, 0.5 * T, 2 * T)), vel),
  wall: { slips: false, insulated: false },
};

export interface NoSlipWall {
  /** In K. Without it the wall is adiabatic. */
  readonly T?: number;
  /** The wall's velocity at a point of it. Only the part along the wall counts. */
  readonly velocity?: (position: Vector3) => Vector3;
}

export function noSlipWall({
  T,
  velocity,
}: NoSlipWall):
  ConditionOn<"adiabaticWall", { vel: Vector }> | ConditionOn<"isothermalWall", { T: number; vel: Vector }> {
  const dataWith = <P>(fixed: P): Omit<ConditionOn<string, P & { vel: Vector }>, "kind"> => {
    if (!velocity)
      return { parameters: ({ settings }) => ({ ...fixed, vel: new Vector3().components(settings.dimensions) }) };
    return {
      supply:
        ({ block }) =>
        ({ centre, normal }) => {
          const moving = velocity(centre);
          return { ...fixed, vel: moving.minus(normal.times(moving.dot(normal))).components(block.grid.dimensions) };
        },
    };
  };
  return T === undefined ? { kind: "adiabaticWall", ...dataWith({}) } : { kind: "isothermalWall", ...dataWith({ T }) };
}
