/** An inflow that is read from a table of points. */
import { jobState, type FlowCondition } from "../equations/navier-stokes/flow-condition.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import type { ConditionOn } from "./condition.js";
import type { GivenStates } from "./user-defined.js";

const radiusOf = ({ y, z }: Vector3): number => Math.hypot(y, z);

/** For each way to match a profile: the coordinates that are compared, and whether it is turned about the x axis. */
export const PROFILE_MATCHES = {
  "xyz-to-xyz": { place: (point: Vector3) => point, turned: false },
  "xyA-to-xyA": { place: ({ x, y }: Vector3) => new Vector3(x, y), turned: false },
  "AyA-to-AyA": { place: ({ y }: Vector3) => new Vector3(0, y), turned: false },
  "xy-to-xR": { place: (point: Vector3) => new Vector3(point.x, radiusOf(point)), turned: true },
  "Ay-to-AR": { place: (point: Vector3) => new Vector3(0, radiusOf(point)), turned: true },
};

/** Each ghost cell, and the surface, has the flow of the profile's nearest point. */
export function profileInflow(
  profile: readonly { readonly position: Vector3; readonly flow: FlowCondition }[],
  match: keyof typeof PROFILE_MATCHES,
): ConditionOn<"givenGhosts", GivenStates> {
  const { place, turned } = PROFILE_MATCHES[match];
  const places = profile.map(({ position }) => place(position));
  const flowAt = (point: Vector3): FlowCondition => {
    const distances = places.map((one) => one.distanceTo(place(point)));
    const { flow } = profile[distances.reduce((best, distance, n) => (distance < distances[best] ? n : best), 0)];
    if (!turned) return flow;
    const [angle, radial] = [Math.atan2(point.z, point.y), flow.vely ?? 0];
    return { ...flow, vely: radial * Math.cos(angle), velz: radial * Math.sin(angle) };
  };
  return {
    kind: "givenGhosts",
    supply:
      (_, { job }) =>
      ({ ghosts, centre }) => ({
        ghosts: ghosts.map((point) => jobState(job, flowAt(point))),
        surface: jobState(job, flowAt(centre)),
      }),
  };
}
