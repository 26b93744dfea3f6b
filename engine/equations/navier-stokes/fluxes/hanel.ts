import { combination } from "../../values.js";
import { convected, withPressure, type Conserved, type State } from "../state.js";
import { pressureShare, splitVelocity, type Sense } from "./splitting.js";

function oneWay(state: State, side: Sense): Conserved {
  const mach = state.vel[0] / state.a;
  const mass = state.rho * splitVelocity(state.vel[0], state.a, mach, side);
  return withPressure(convected(mass, state), state.p * pressureShare(mach, side));
}

/** Hänel, Schwane and Seider's flux-vector splitting (1987, AIAA Paper 87-1105), which preserves total enthalpy. */
export function hanel(left: State, right: State): Conserved {
  return combination([1, 1], [oneWay(left, 1), oneWay(right, -1)]);
}
