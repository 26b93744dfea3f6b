import { InputError } from "../../../core/input/input-error.js";
import { suggestion } from "../../../core/input/spelling.js";
import type { Composition } from "../../../gas/composition.js";
import type { GasModel } from "../../../gas/gas-model.js";
import { equationOfState } from "../../../gas/thermo/equation-of-state.js";
import type { State } from "./state.js";

/** A flow as users give it, in SI units. Velocities default to zero, and `massf` to the first species alone. */
export interface FlowCondition {
  readonly p: number;
  readonly T: number;
  readonly velx?: number;
  readonly vely?: number;
  readonly velz?: number;
  readonly massf?: Composition;
  /** The transported scalars, by name. Those that are left out are 0. */
  readonly scalars?: Readonly<Record<string, number>>;
}

export const FLOW_KEYS = ["p", "T", "velx", "vely", "velz", "massf", "scalars"];

export type InitialState = FlowCondition | ((x: number, y: number, z: number) => FlowCondition);

/** What a flow condition is read against. */
export interface Medium {
  readonly gas: GasModel;
  readonly scalarNames: readonly string[];
  readonly settings: { readonly dimensions: number };
}

/** The variables that users give. */
type Given = Pick<State, "p" | "T" | "vel" | "massf" | "scalars">;

/** Refuses values that are not those of scalars with these names. */
export function checkScalars(given: NonNullable<FlowCondition["scalars"]>, names: readonly string[]): void {
  for (const [name, value] of Object.entries(given)) {
    if (!names.includes(name)) {
      const advice = suggestion(name, names) || " Name it in config.passive_scalars.";
      throw new InputError(`this job has no scalar '${name}'.${advice}`, ["scalars", name]);
    }
    if (!Number.isFinite(value))
      throw new InputError(`the scalar '${name}' is ${String(value)}. It must be a finite number.`, ["scalars", name]);
  }
}

/** The values of a condition, checked. */
export function givenValues({ gas, scalarNames, settings }: Medium, condition: FlowCondition): Given {
  const { p, T, velx = 0, vely = 0, velz = 0, massf: named, scalars } = condition;
  if (!(p > 0 && p < Infinity)) throw new InputError(`the pressure p is ${p}. It must be positive, in Pa.`, ["p"]);
  if (!(T > 0 && T < Infinity)) throw new InputError(`the temperature T is ${T}. It must be positive, in K.`, ["T"]);
  if (!Number.isFinite(velx + vely + velz))
    throw new InputError(`the velocity (${velx}, ${vely}, ${velz}) is not finite.`);
  if (settings.dimensions === 2 && velz)
    throw new InputError(`velz is ${velz}, but a 2D flow has no z velocity. Leave it out.`, ["velz"]);
  if (scalars) checkScalars(scalars, scalarNames);
  return {
    p,
    T,
    vel: settings.dimensions === 2 ? [velx, vely] : [velx, vely, velz],
    massf: !named ? gas.speciesNames.map((_, s) => (s === 0 ? 1 : 0)) : gas.species.fractions(named, "massf"),
    scalars: scalarNames.map((name) => (scalars && Object.hasOwn(scalars, name) ? scalars[name] : 0)),
  };
}

/** The whole state, as a job's flow holds it. */
export function jobState(medium: Medium, condition: FlowCondition): State {
  const { p, T, vel, massf, scalars } = givenValues(medium, condition);
  // This may run for every boundary face, and V8 is slow to spread an object into a larger one.
  const thermo = equationOfState(medium.gas.mixture, massf).fromPT(p, T);
  medium.gas.check(thermo, "this pressure");
  const { rho, u, a } = thermo;
  return { p, T, a, rho, u, vel, massf, scalars };
}

/** The same before there is a job: with three components of velocity, and whatever scalars the condition names. */
export const stateOf = (gas: GasModel, condition: FlowCondition): State =>
  jobState({ gas, scalarNames: Object.keys(condition.scalars ?? {}), settings: { dimensions: 3 } }, condition);

/** A state's scalars, as a flow condition has them. */
export const namedScalars = (names: readonly string[], { scalars }: Pick<State, "scalars">): Record<string, number> =>
  Object.fromEntries(names.map((name, n) => [name, scalars[n]]));
