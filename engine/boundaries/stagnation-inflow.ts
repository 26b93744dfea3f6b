/** Subsonic inflow from a reservoir. */
import { clamp, dot, sum } from "../../core/numerics/sums.js";
import { equationOfState, isentropicAtEnthalpy } from "../../gas/thermo/equation-of-state.js";
import { jobState, type FlowCondition } from "../equations/navier-stokes/flow-condition.js";
import type { NavierStokes } from "../equations/navier-stokes/navier-stokes.js";
import type { State } from "../equations/navier-stokes/state.js";
import type { Vector } from "../equations/values.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import type { Boundary, BoundaryFace } from "./boundary-faces.js";
import type { ConditionOn, Supply } from "./condition.js";
import { blankState, type BoundaryRule } from "./gas-rule.js";
import type { RuleInput } from "./rule.js";
import type { StageContext } from "./stage-context.js";

export interface Stagnation {
  /** The gas in the reservoir. */
  readonly still: State;
  /** The unit vector along which it comes in. */
  readonly direction: Vector;
}

/**
 * The gas of the given reservoir, expanded isentropically to the speed at which the cell's gas comes in, as in Eilmer.
 */
function fromReservoir({ inside, outward, parameters }: RuleInput<Stagnation, State>, { gas }: NavierStokes): State {
  const { still, direction } = parameters;
  const gamma = (still.rho * still.a ** 2) / still.p;
  // A reservoir cannot push gas in faster than sound.
  const speed = clamp(-dot(inside[0].vel, outward), 0, still.a * Math.sqrt(2 / (gamma + 1)));
  const thermo = isentropicAtEnthalpy(equationOfState(gas, still.massf), still, -0.5 * speed ** 2);
  // Eilmer's ghost cells keep the reservoir's speed of sound, which sets how fast waves in the inlet die away.
  return { ...still, ...thermo, a: still.a, vel: direction.map((along) => speed * along) };
}

export const reservoirInflow: BoundaryRule<Stagnation> = {
  parameters: (equations) => ({ still: blankState(equations), direction: blankState(equations).vel }),
  ghosts: (face, equations) => [fromReservoir(face, equations), fromReservoir(face, equations)],
  surface: fromReservoir,
};

export interface Reservoir {
  readonly stagnationState: FlowCondition;
  /** Its pressure and temperature, if they change. */
  readonly varying?: (boundary: Boundary, context: StageContext) => { readonly p: number; readonly T: number };
  readonly direction_type: "normal" | "uniform" | "radial" | "axial";
  readonly direction: Vector3;
  /** The angles of swirl about the z axis, and of tilt, for `radial` and `axial` inflow. */
  readonly alpha: number;
  readonly beta: number;
  /** If it is positive, the reservoir's pressure is steered to give this flux, in kg/(m² s). */
  readonly mass_flux: number;
  readonly relax_factor: number;
}

function directionAt(
  { direction_type, direction, alpha, beta }: Reservoir,
  { centre, outward }: BoundaryFace,
): Vector3 {
  if (direction_type === "normal") return outward.times(-1);
  if (direction_type === "uniform") return direction.unit();
  const [axial, radial] = [new Vector3(0, 0, 1), new Vector3(centre.x, centre.y).unit()];
  const [main, other] = direction_type === "radial" ? [radial, axial] : [axial, radial];
  const inward = main.times(-Math.sign(main.dot(outward)));
  const level = inward.times(Math.cos(alpha)).plus(axial.cross(radial).times(Math.sin(alpha)));
  return level.times(Math.cos(beta)).plus(other.times(Math.sin(beta)));
}

/** The steered pressure stays within this factor of the nominal one. */
const MOST_STEERING = 10;

/** The factor on the reservoir's pressure that adds a part of the dynamic pressure which the mass flux lacks. */
function steering({ mass_flux, relax_factor }: Reservoir, { block, faces }: Boundary, context: StageContext): number {
  const cells = faces.map(({ cell }) => context.stateAt({ block: block.id, cell }));
  const areas = faces.map(({ area }) => area);
  const mean = (values: number[]): number => dot(areas, values) / sum(areas);
  const flux = mean(cells.map(({ rho, vel }, n) => -rho * dot(vel, faces[n].outward.components())));
  const lacking = (0.5 * (mass_flux ** 2 - flux * Math.abs(flux))) / mean(cells.map(({ rho }) => rho));
  return 1 + (relax_factor * lacking) / mean(cells.map(({ p }) => p));
}

export function stagnationInflow(reservoir: Reservoir): ConditionOn<"reservoirInflow", Stagnation> {
  const { stagnationState, mass_flux, varying } = reservoir;
  const supply: Supply<Stagnation> = (boundary, context) => {
    const { job, memory } = context;
    const nominal = { ...stagnationState, ...varying?.(boundary, context) };
    const key = `stagnation pressure ${boundary.block.id} ${boundary.side}`;
    if (mass_flux > 0 && context.dt > 0 && context.stage === 0) {
      const steered = (memory[key] ?? nominal.p) * steering(reservoir, boundary, context);
      memory[key] = clamp(steered, nominal.p / MOST_STEERING, nominal.p * MOST_STEERING);
    }
    const still = jobState(job, { ...nominal, p: memory[key] ?? nominal.p });
    return (face) => ({ still, direction: directionAt(reservoir, face).components(still.vel.length) });
  };
  return { kind: "reservoirInflow", unsteady: mass_flux > 0 || varying !== undefined, supply };
}
