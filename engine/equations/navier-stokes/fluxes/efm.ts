import { combination } from "../../values.js";
import { convected, withPressure, type Conserved, type State } from "../state.js";
import type { Sense } from "./splitting.js";

/**
 * ½ erfc(−s): the fraction of molecules that move forward at the speed ratio s. Abramowitz and Stegun's 7.1.26, good
 * to 1e-7. Its first coefficient is raised by 1e-9 so that they sum to one, and the two directions' fractions do too.
 */
function forwardFraction(s: number, gaussian: number): number {
  const t = 1 / (1 + 0.3275911 * Math.abs(s));
  const tail =
    0.5 * gaussian * t * (0.254829593 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429))));
  return s > 0 ? 1 - tail : tail;
}

/** What the molecules of one side's Maxwellian carry across the face. */
function oneWay(state: State, side: Sense): Conserved {
  const RT = state.p / state.rho;
  const thermalSpeed = Math.sqrt(2 * RT);
  const s = (side * state.vel[0]) / thermalSpeed;
  const gaussian = Math.exp(-s * s);
  const fraction = forwardFraction(s, gaussian);
  const effusion = (side * state.rho * thermalSpeed * gaussian) / (2 * Math.sqrt(Math.PI));
  const flux = withPressure(convected(state.rho * state.vel[0] * fraction + effusion, state), state.p * fraction);
  return { ...flux, energy: flux.energy - 0.5 * RT * effusion };
}

/** The equilibrium flux method (Pullin 1980; Macrossan 1989, J. Comput. Phys. 80, 204), for any caloric law. */
export function efm(left: State, right: State): Conserved {
  return combination([1, 1], [oneWay(left, 1), oneWay(right, -1)]);
}
