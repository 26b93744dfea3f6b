/** Boundaries that are given the state outside. */
import { dot } from "../../core/numerics/sums.js";
import { valuesAt, type TimeTable } from "../../core/numerics/time-table.js";
import { GasDynamics } from "../../gas/relations/gas-dynamics.js";
import { equationOfState } from "../../gas/thermo/equation-of-state.js";
import { decoded } from "../equations/navier-stokes/decoding.js";
import { jobState, namedScalars, type FlowCondition } from "../equations/navier-stokes/flow-condition.js";
import { fromFaceFrame, seenFromFace } from "../equations/navier-stokes/fluxes/face-frame.js";
import { conservedOf, eulerFlux, type State } from "../equations/navier-stokes/state.js";
import { combination } from "../equations/values.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import { verticesOf, type Boundary, type BoundaryFace } from "./boundary-faces.js";
import type { ConditionOn } from "./condition.js";
import { oneState, type BoundaryRule, type OneState } from "./gas-rule.js";
import type { RuleInput } from "./rule.js";

/** The ghost cells hold the given state. */
export const supersonicInflow: BoundaryRule<OneState> = {
  parameters: oneState,
  ghosts: ({ parameters: { state } }) => [state, state],
  surface: ({ parameters }) => parameters.state,
};

/** The flux is that of the given state, whatever is inside. */
export const constantFlux: BoundaryRule<OneState> = {
  ...supersonicInflow,
  flux: ({ parameters, outward }) => fromFaceFrame(eulerFlux(seenFromFace(parameters.state, outward)), outward),
};

const upwind = ({ inside, outward, parameters }: RuleInput<OneState, State>): State =>
  dot(inside[0].vel, outward) > 0 ? inside[0] : parameters.state;

/** The ghost cells copy gas that leaves, and otherwise hold the given state. */
export const ambient: BoundaryRule<OneState> = {
  parameters: oneState,
  ghosts: (face) => [upwind(face), upwind(face)],
  surface: upwind,
};

/** A stream that spreads from a point, and has `flowState` at the distance `r` from it. */
export function sourceFlow<K extends string>(
  kind: K,
  flowState: FlowCondition,
  source: Vector3,
  r: number,
): ConditionOn<K, OneState> {
  return {
    kind,
    supply: (_, { job }) => {
      const nominal = jobState(job, flowState);
      const gas = new GasDynamics(equationOfState(job.gas.mixture, nominal.massf));
      const power = job.settings.dimensions === 2 && !job.settings.axisymmetric ? 1 : 2;
      return ({ centre }) => {
        const ray = centre.minus(source);
        const { state, speed } = gas.throughArea(nominal, Math.hypot(...nominal.vel), (ray.abs() / r) ** power);
        return { state: { ...nominal, ...state, vel: ray.unit().times(speed).components(nominal.vel.length) } };
      };
    },
  };
}

export interface InflowHistory {
  /** It has rows of time, velx, vely, velz, p, T, the mass fractions and the scalars. */
  readonly table: TimeTable;
  readonly scalarNames: readonly string[];
}

export function transientInflow({ table, scalarNames }: InflowHistory): ConditionOn<"supersonicInflow", OneState> {
  return {
    kind: "supersonicInflow",
    unsteady: true,
    supply: (_, { job, time }) => {
      const [velx, vely, velz, p, T, ...rest] = valuesAt(table, time);
      const scalars = namedScalars(scalarNames, { scalars: rest.slice(job.gas.nSpecies()) });
      const state = jobState(job, { velx, vely, velz, p, T, massf: job.gas.species.named(rest), scalars });
      return () => ({ state });
    },
  };
}

/** The centre of a face, and points halfway from there to its corners. */
function samplePoints(boundary: Boundary, face: BoundaryFace): Vector3[] {
  return [face.centre, ...verticesOf(boundary, face).map((corner) => face.centre.towards(corner, 0.5))];
}

/** An ambient gas that is `first` on the side of a plane that `normal` points to, and `second` on the other. */
export function dualState(
  first: FlowCondition,
  second: FlowCondition,
  point: Vector3,
  normal: Vector3,
): ConditionOn<"ambient", OneState> {
  return {
    kind: "ambient",
    supply: (boundary, { job }) => {
      const states = [first, second].map((flow) => jobState(job, flow));
      return (face) => {
        const samples = samplePoints(boundary, face);
        const fraction = samples.filter((sample) => sample.minus(point).dot(normal) > 0).length / samples.length;
        return {
          state: decoded(job.gas.mixture, combination([fraction, 1 - fraction], states.map(conservedOf)), states[0].T)
            .state,
        };
      };
    },
  };
}
