import type { Composition } from "../../gas/composition.js";
import type { GasModel } from "../../gas/gas-model.js";
import { InputError } from "../../core/input/input-error.js";
import { equationOfState } from "../../gas/thermo/equation-of-state.js";
import type { State } from "../equations/navier-stokes/state.js";
import type { Job } from "./job.js";

/** A flow as users give it, in SI units. Velocities default to zero, and `massf` to the first species alone. */
export interface FlowCondition {
  readonly p: number;
  readonly T: number;
  readonly velx?: number;
  readonly vely?: number;
  readonly velz?: number;
  readonly massf?: Composition;
}

export const FLOW_KEYS = ["p", "T", "velx", "vely", "velz", "massf"];

export type InitialState = FlowCondition | ((x: number, y: number, z: number) => FlowCondition);

/** The whole state, with three components of velocity. */
export function stateOf(gas: GasModel, { p, T, velx = 0, vely = 0, velz = 0, massf: named }: FlowCondition): State {
  if (!(p > 0 && p < Infinity)) throw new InputError(`the pressure p is ${p}. It must be positive, in Pa.`, ["p"]);
  if (!(T > 0 && T < Infinity)) throw new InputError(`the temperature T is ${T}. It must be positive, in K.`, ["T"]);
  if (!Number.isFinite(velx + vely + velz))
    throw new InputError(`the velocity (${velx}, ${vely}, ${velz}) is not finite.`);
  const massf = !named ? gas.speciesNames.map((_, s) => (s === 0 ? 1 : 0)) : gas.species.fractions(named, "massf");
  // This runs for every cell, and V8 is slow to spread an object into a larger one.
  const thermo = equationOfState(gas.mixture, massf).fromPT(p, T);
  gas.check(thermo, "this pressure");
  const { rho, u, a } = thermo;
  return { p, T, a, rho, u, vel: [velx, vely, velz], massf };
}

/** @internal The state as a job's flow holds it. */
export function jobState({ gas, settings }: Pick<Job, "gas" | "settings">, condition: FlowCondition): State {
  const state = stateOf(gas, condition);
  if (settings.dimensions === 3) return state;
  if (condition.velz)
    throw new InputError(`velz is ${condition.velz}, but a 2D flow has no z velocity. Leave it out.`, ["velz"]);
  return { ...state, vel: state.vel.slice(0, 2) };
}
