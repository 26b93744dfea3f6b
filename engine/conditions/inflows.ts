/** Inflows whose state depends on place or time. */
import { equationOfState } from "../../gas/thermo/equation-of-state.js";
import { combination, conservedOf } from "../equations/navier-stokes/state.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { jobState, type FlowCondition } from "../job/flow-condition.js";
import { valuesAt, type TimeTable } from "../job/schedules.js";
import { decoded } from "../equations/navier-stokes/decoding.js";
import { GasDynamics } from "../../gas/relations/gas-dynamics.js";
import type { Boundary, Condition, Facet } from "./condition.js";
import { verticesOf } from "./facets.js";

/** A stream that spreads from a point, and has `flowState` at the distance `r` from it. */
export function sourceFlow(kind: Condition["kind"], flowState: FlowCondition, source: Vector3, r: number): Condition {
  return {
    kind,
    supply: (_, { job }) => {
      const nominal = jobState(job, flowState);
      const gas = new GasDynamics(equationOfState(job.gas.mixture, nominal.massf));
      const power = job.settings.dimensions === 2 && !job.settings.axisymmetric ? 1 : 2;
      return ({ centre }) => {
        const ray = centre.minus(source);
        const { state, speed } = gas.throughArea(nominal, Math.hypot(...nominal.vel), (ray.abs() / r) ** power);
        return { states: [{ ...nominal, ...state, vel: ray.unit().times(speed).components(nominal.vel.length) }] };
      };
    },
  };
}

/** `table` has rows of time, velx, vely, velz, p, T and the mass fractions. */
export function transientInflow(table: TimeTable): Condition {
  return {
    kind: "supersonicInflow",
    unsteady: true,
    supply: (_, { job, time }) => {
      const [velx, vely, velz, p, T, ...fractions] = valuesAt(table, time);
      const states = [jobState(job, { velx, vely, velz, p, T, massf: job.gas.species.named(fractions) })];
      return () => ({ states });
    },
  };
}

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
): Condition {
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
      ({ ghosts, centre }) => ({ states: [...ghosts, centre].map((point) => jobState(job, flowAt(point))) }),
  };
}

/** The centre of a facet, and points halfway from there to its corners. */
function samplePoints(boundary: Boundary, facet: Facet): Vector3[] {
  return [facet.centre, ...verticesOf(boundary, facet).map((corner) => facet.centre.towards(corner, 0.5))];
}

/** An ambient gas that is `first` on the side of a plane that `normal` points to, and `second` on the other. */
export function dualState(first: FlowCondition, second: FlowCondition, point: Vector3, normal: Vector3): Condition {
  return {
    kind: "ambient",
    supply: (boundary, { job }) => {
      const states = [first, second].map((flow) => jobState(job, flow));
      return (facet) => {
        const samples = samplePoints(boundary, facet);
        const share = samples.filter((sample) => sample.minus(point).dot(normal) > 0).length / samples.length;
        return {
          states: [
            decoded(job.gas.mixture, combination([share, 1 - share], states.map(conservedOf)), states[0].T).state,
          ],
        };
      };
    },
  };
}
