/** Subsonic inflow from a reservoir. */
import { clamp, dot, sum } from "../../core/numerics/sums.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { jobState, type FlowCondition } from "../job/flow-condition.js";
import type { StageContext } from "../job/hooks.js";
import type { Boundary, Condition, Facet } from "./condition.js";

export interface Reservoir {
  readonly stagnationState: FlowCondition;
  /** Its pressure and temperature, if they change. */
  readonly varying?: (boundary: Boundary, moment: StageContext) => { readonly p: number; readonly T: number };
  readonly direction_type: "normal" | "uniform" | "radial" | "axial";
  readonly direction: Vector3;
  /** The angles of swirl about the z axis, and of tilt, for `radial` and `axial` inflow. */
  readonly alpha: number;
  readonly beta: number;
  /** If it is positive, the reservoir's pressure is steered to give this flux, in kg/(m² s). */
  readonly mass_flux: number;
  readonly relax_factor: number;
}

function directionAt({ direction_type, direction, alpha, beta }: Reservoir, { centre, outward }: Facet): Vector3 {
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
function steering({ mass_flux, relax_factor }: Reservoir, { block, facets }: Boundary, moment: StageContext): number {
  const cells = facets.map(({ cell }) => moment.stateAt({ block: block.id, cell }));
  const areas = facets.map(({ area }) => area);
  const mean = (values: number[]): number => dot(areas, values) / sum(areas);
  const flux = mean(cells.map(({ rho, vel }, n) => -rho * dot(vel, facets[n].outward.components())));
  const lacking = (0.5 * (mass_flux ** 2 - flux * Math.abs(flux))) / mean(cells.map(({ rho }) => rho));
  return 1 + (relax_factor * lacking) / mean(cells.map(({ p }) => p));
}

export function stagnationInflow(reservoir: Reservoir): Condition {
  const { stagnationState, mass_flux, varying } = reservoir;
  const supply: Condition["supply"] = (boundary, moment) => {
    const { job, memory } = moment;
    const nominal = { ...stagnationState, ...varying?.(boundary, moment) };
    const key = `stagnation pressure ${boundary.block.id} ${boundary.side}`;
    if (mass_flux > 0 && moment.dt > 0 && moment.stage === 0) {
      const steered = (memory[key] ?? nominal.p) * steering(reservoir, boundary, moment);
      memory[key] = clamp(steered, nominal.p / MOST_STEERING, nominal.p * MOST_STEERING);
    }
    const still = jobState(job, { ...nominal, p: memory[key] ?? nominal.p });
    return (facet) => ({ states: [{ ...still, vel: directionAt(reservoir, facet).components(still.vel.length) }] });
  };
  return { kind: "reservoirInflow", unsteady: mass_flux > 0 || varying !== undefined, supply };
}
