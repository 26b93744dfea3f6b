/** What the rules of a gas have in common. */
import { equationOfState } from "../../gas/thermo/equation-of-state.js";
import type { Mixture } from "../../gas/thermo/mixture.js";
import type { NavierStokes } from "../equations/navier-stokes/navier-stokes.js";
import type { Conserved, State } from "../equations/navier-stokes/state.js";
import { zeros } from "../equations/variables.js";
import type { Rule } from "./rule.js";

export type BoundaryRule<P = object> = Rule<P, State, Conserved, NavierStokes>;

/** The parameters of a rule that is given one whole state. */
export interface OneState {
  readonly state: State;
}

export const blankState = ({ variables }: NavierStokes): State => zeros(variables.state) as State;

export const oneState = (equations: NavierStokes): OneState => ({ state: blankState(equations) });

/** The same gas and velocity, at another pressure and temperature. */
export function atPT(gas: Mixture, state: State, p: number, T: number): State {
  return { ...state, ...equationOfState(gas, state.massf).fromPT(p, T) };
}
