import type { Vector3 } from "../mesh/geometry/vector3.js";
import { jobState } from "../job/flow-condition.js";
import type { Condition } from "./condition.js";

export interface NoSlipWall {
  /** In K. Without it the wall is adiabatic. */
  readonly T?: number;
  /** The wall's velocity at a point of it. Only the part along the wall counts. */
  readonly velocity?: (position: Vector3) => Vector3;
}

export function noSlipWall({ T, velocity }: NoSlipWall): Condition {
  return {
    kind: T === undefined ? "adiabaticWall" : "isothermalWall",
    supply: (_, { job }) => {
      // The rule takes only the velocity and temperature from this state.
      const still = jobState(job, { p: 1, T: T ?? 300 });
      return ({ centre, normal }) => {
        const moving = velocity?.(centre);
        const vel = moving?.minus(normal.times(moving.dot(normal))).components(still.vel.length);
        return { states: [{ ...still, vel: vel ?? still.vel }] };
      };
    },
  };
}
